using System.Text.Json.Nodes;
using Google.Protobuf;
using Windstream.Formats;
using Windstream.Host.Configuration;
using Windstream.Host.Decoding;
using Windstream.Messages.Swaths;
using Windstream.Science.Swaths;
using Windstream.Science.Winds;
using Windstream.Science.Winds.ModelFunctions;
using Windstream.Sinks.Winds;

namespace Windstream.Benchmarks;

/// <summary>Reading and writing one real orbit on one thread of a warm process. Each figure is the best of rounds that alternate with the baseline.</summary>
internal sealed class BufrBenchmark : IBenchmark
{
    private const int Rounds = 7;

    public string Name => "bufr";

    public IEnumerable<Figure> Measure()
    {
        var shared = Path.GetFullPath(Repository.PathOf("..", "shared"));
        if (!Directory.Exists(shared))
        {
            return [new("BUFR", "not measured: ../shared is not there")];
        }

        using var folder = new TempFolder();
        var orbit = Directory.GetFiles(Path.Combine(shared, "data", "ascat", "orbits")).Min(StringComparer.Ordinal)!;
        var decoder = new FileDecoder(Settings.Defaults);
        var blocks = decoder.Decode(orbit).Cast<DecodedBatch>().Select(batch => SwathMapping.FromMessage((Swath)batch.Payload())).ToList();
        var retriever = new WindRetriever(blocks[0].Stream, ModelFunction.Cmod5N, Calibration.None, new());
        var winds = blocks.ConvertAll(block => retriever.Retrieve(block, [], [], _ => Surroundings.Unknown));
        Action Encode(ProductFormats format) => () => winds.ForEach(block => WindProduct.Build(block, "", 0, [], format));
        (string What, string? Baseline, Action Work)[] stages =
        [
            ("Decode an orbit, BUFR to Protobuf records", "decode_s", () => _ = decoder.Decode(orbit).Cast<DecodedBatch>().Sum(batch => batch.Payload().ToByteArray().Length)),
            ("Encode its winds as BUFR, with the information", "encode_s", Encode(ProductFormats.Bufr)),
            ("The information alone", null, Encode(ProductFormats.None)),
            ("As NetCDF", null, Encode(ProductFormats.NetCdf)),
            ("As CSV", null, Encode(ProductFormats.Csv)),
            ("As Parquet", null, Encode(ProductFormats.Parquet)),
        ];
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (
            Baseline: JsonNode.Parse(Tool.Run(Path.Combine(shared, "baseline", "run"), orbit, folder.PathOf("out.bufr")).Checked)!,
            Ours: Array.ConvertAll(stages, stage => Cost(stage.Work)))).ToList();
        return stages.Select((stage, i) =>
        {
            var (seconds, megabytes) = rounds.Min(round => round.Ours[i]);
            var figure = new Figure(stage.What, $"{seconds * 1000:0} ms, {megabytes:0} MB allocated");
            return stage.Baseline is { } key && rounds.Min(round => (double)round.Baseline[key]!) is var floor
                ? figure with { Baseline = $"C on ecCodes: {floor * 1000:0} ms, ratio {seconds / floor:0.00}", Target = "ratio 1 or less", Met = seconds <= floor }
                : figure;
        });
    }

    private static (double Seconds, double Megabytes) Cost(Action work)
    {
        var (started, allocated) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        work();
        return ((Environment.CpuUsage.TotalTime - started).TotalSeconds, (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6);
    }
}
