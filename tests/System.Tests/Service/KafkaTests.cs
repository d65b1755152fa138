using System.Text;
using Google.Protobuf;
using Windstream.Messages;

namespace Windstream.Tests.Service;

[FullSuite]
public sealed class KafkaTests : IDisposable
{
    private static readonly byte[] ErsKey = "swath/ers2/ami-250"u8.ToArray();

    private readonly TempFolder _folder = new();
    private readonly Broker _broker = new();

    private string Output => _folder.PathOf("out");

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Poison_records_go_to_the_dead_letters_with_their_bytes_and_block_nothing()
    {
        Ingest(Segment(3));
        var good = InputRecord.Parser.ParseFrom(_broker.Read("observations").Single().Message.Value);
        var century = TimeSpan.FromDays(36_500).Ticks / 10;
        (byte[] Bytes, string Reason)[] poison =
        [
            ("not protobuf at all"u8.ToArray(), "not an InputRecord"),
            (new InputRecord(good) { Version = 2 }.ToByteArray(), "version 2"),
            (new InputRecord(good) { Kind = "radar" }.ToByteArray(), "'radar' is unknown"),
            (new InputRecord(good) { Satellite = "../up" }.ToByteArray(), "lower-case letters"),
            (new InputRecord(good) { Payload = ByteString.CopyFrom(good.Payload.Span[..500]) }.ToByteArray(), "not a swath"),
            (
                new InputRecord(good) { StartMicros = good.StartMicros + century, EndMicros = good.EndMicros + century }.ToByteArray(),
                "after its arrival"),
        ];
        Array.ForEach(poison, record => _broker.Produce("observations", ErsKey, record.Bytes));
        _broker.Produce("references", null, "nor this"u8.ToArray());
        Ingest(Segment(4));

        using var service = Serve();
        WaitForCommits(service);

        var letters = _broker.Read("dead-letters").Select(record => DeadLetter.Parser.ParseFrom(record.Message.Value)).ToList();
        Assert.Equal(2, ProductSet.Count(Output));
        Assert.Equal(poison.Length + 1, letters.Count);
        Assert.All(poison, record => Assert.Contains(
            record.Reason, letters.Single(letter => letter.Content.SequenceEqual(record.Bytes)).Reasons[0], StringComparison.Ordinal));
        Assert.Equal(letters.Count, Directory.GetFiles(Path.Combine(Output, "rejects"), "*.json").Length);
    }

    /// <param name="offsetsExpire">The broker has forgotten the group's offsets too, as it does after a week.</param>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Records_that_retention_took_unread_raise_an_error_and_a_metric(bool offsetsExpire)
    {
        Ingest(Segment(3));
        using (var first = Serve(offsetsExpire ? ["--set", $"Kafka:Group={_broker.Prefix}-forgotten"] : []))
        {
            first.WaitUntil(() => offsetsExpire ? ProductSet.Count(Output) == 1 : _broker.Offsets().Committed == 1, "the first product");
            Assert.Equal(0, first.Metric("windstream_records_lost_total"));
            Assert.Equal(0, first.Terminate());
        }

        Ingest(Segment(4));
        _broker.Expire(ErsKey);
        Ingest(Segment(5));
        using var second = Serve();
        WaitForCommits(second);

        Assert.Matches("fail: .*Retention overtook the consumer: offsets 1 to", second.Log);
        Assert.InRange(second.Metric("windstream_records_lost_total"), 1, 8);
        Assert.Equal(2, ProductSet.Count(Output));
    }

    [Fact]
    public void The_lag_goes_on_rising_while_a_sink_is_down()
    {
        var obstacle = Path.Combine(Directory.CreateDirectory(Output).FullName, "winds");
        File.WriteAllText(obstacle, "in the way");
        Ingest([.. Enumerable.Range(3, 12).Select(Segment)]);
        using var service = Serve("--set", "Pipeline:RecordsInFlight=1");
        service.WaitForLog("The output folder is unavailable");
        var repeat = _broker.Read("observations")[0].Message;

        // Once the partition has been paused, its end is known only by asking.
        for (var records = 13; records <= 15; records++)
        {
            _broker.Produce("observations", repeat.Key, repeat.Value);
            service.WaitUntil(() => service.Metric("windstream_consumer_lag") == records, $"a lag of {records}");
        }

        File.Delete(obstacle);
        service.WaitUntil(() => service.Metric("windstream_consumer_lag") == 0, "the lag to go");
    }

    [Fact]
    public void A_restart_brings_back_neither_a_dead_letter_nor_the_buoy_products_that_retention_has_deleted()
    {
        Ingest(Simulated.BuoyReports);
        var old = InputRecord.Parser.ParseFrom(_broker.Read("references")[0].Message.Value);
        (old.ArrivalMicros, old.Source) = (Micros.From(DateTime.UtcNow.AddDays(-3)), "three days ago");
        using var broker = new Broker();
        broker.Produce("references", null, old.ToByteArray());
        broker.Produce("references", null, "not a record"u8.ToArray());
        string[] arguments = ["--out", Output, .. broker.Arguments];

        using (var first = ServiceProcess.Serve(arguments))
        {
            Assert.Equal(1, first.Metric("windstream_rejects_total"));
        }

        Directory.Delete(Path.Combine(Output, "buoys"), recursive: true);
        using var second = ServiceProcess.Serve([.. arguments, "--set", "Retention:Days=2"]);

        Assert.Equal(0, second.Metric("windstream_rejects_total"));
        Assert.Single(broker.Read("dead-letters"));
        Assert.False(Directory.Exists(Path.Combine(Output, "buoys")));
    }

    [Fact]
    public void A_watching_ingest_reads_the_folder_of_buoys_as_buoys()
    {
        const string Table = "time,lat,lon,swh\n2023-07-01T00:00:00Z,60.0,2.0,2.5\n2023-07-01T00:00:01Z,60.05,2.0,2.6\n";
        string Folder(string name) => Directory.CreateDirectory(_folder.PathOf(name)).FullName;
        File.WriteAllText(Path.Combine(Folder("buoys"), "drifter.csv"), Table);
        File.WriteAllText(Path.Combine(Folder("in"), "track.csv"), Table);

        using var ingest = ServiceProcess.Windstream(
            [
                "ingest", Folder("in"), "--buoy", Folder("buoys"), "--watch", .. _broker.Arguments, "--set",
                $"Watch:StateFolder={Folder("state")}",
            ]);
        ingest.WaitForLog("track.csv: 1 records").WaitUntil(() => _broker.Offsets().Produced == 1, "the track");

        string SourceIn(string topic) => InputRecord.Parser.ParseFrom(_broker.Read(topic).Single().Message.Value).Source;
        Assert.Equal(("drifter.csv", "track.csv"), (SourceIn("references"), SourceIn("observations")));
    }

    [Fact]
    public void A_field_larger_than_a_message_travels_in_pieces_and_is_fetched_again_when_it_has_left_the_cache()
    {
        var mask = _folder.PathOf("mask.grib");
        // Noise does not compress. North of the Equator it is far more than the 2 % of land that leaves a node without wind.
        Tool.Python("""
            import sys, eccodes as e, numpy as np
            h = e.codes_grib_new_from_samples('regular_ll_sfc_grib2')
            for k, v in dict(shortName='lsm', Ni=900, Nj=451, latitudeOfFirstGridPointInDegrees=90, latitudeOfLastGridPointInDegrees=-90,
                longitudeOfFirstGridPointInDegrees=0,
                             longitudeOfLastGridPointInDegrees=359.6, iDirectionIncrementInDegrees=0.4, jDirectionIncrementInDegrees=0.4,
                             bitsPerValue=24).items():
                e.codes_set(h, k, v)
            e.codes_set_values(h, np.random.default_rng(1).random(900 * 451))
            e.codes_write(h, open(sys.argv[1], 'wb'))
            """, mask);
        Ingest(mask, Segment(3));

        using var service = Serve("--set", "Pipeline:ReferenceCacheMegabytes=1");
        WaitForCommits(service);

        Assert.True(_broker.Read("references").Count > 1);
        Assert.Equal(361, service.Metric("windstream_counts_total", "nodes_with_land"));
    }

    [Fact]
    public void Python_can_produce_and_consume_as_the_manual_shows()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs", "topics.md")).Split("```python\n").Skip(1)
            .Select(block => block.Split("```")[0]).ToList();
        var protos = Repository.PathOf("src", "Messages", "Protos");
        _ = Tool.Run("protoc", [$"-I{protos}", $"--python_out={_folder.Path}", .. Directory.GetFiles(protos)]).Checked;
        string Run(string example) => Tool.Python(
            "import sys; sys.path.insert(0, sys.argv[1])\n" + example
                .Replace("localhost:9092", _broker.Hosts, StringComparison.Ordinal)
                .Replace("windstream.", _broker.Prefix + ".", StringComparison.Ordinal),
            _folder.Path);

        Run(manual[0]);
        using var service = Serve();
        WaitForCommits(service);

        // The example's backscatter is CMOD5 at 8 m/s, from the shared check values' formulae.
        Assert.Matches(@"^ers2 19 cells, mean speed (7\.9|8\.0|8\.1) m/s\n$", Run(manual[1]));
    }

    [Fact]
    public void A_trace_runs_from_ingest_through_Kafka_to_the_sink()
    {
        using var collector = new OtlpCollector();
        string[] export = ["--set", $"Logging:OtlpEndpoint={collector.Url}"];
        Ingest([Segment(3), .. export]);
        var parent = Encoding.UTF8.GetString(_broker.Read("observations").Single().Message.Headers.GetLastBytes("traceparent"));

        using var service = Serve(export);
        WaitForCommits(service);
        Assert.Equal(0, service.Terminate());

        Assert.Equal(
            ["consume", "ingest", "sink", "window", "work"],
            collector.SpanNames(Convert.FromHexString(parent.Split('-')[1])).Distinct().Order());
        Assert.True(collector.HasMetric("windstream.product_latency"));
    }

    [Fact]
    public void Missing_topics_are_created_and_a_password_is_never_logged()
    {
        using var bare = new Broker(createTopics: false);

        var created = Tool.Windstream(["ingest", Segment(3), .. bare.Arguments, "--station", "Kiruna"]);
        var refused = Tool.Windstream(
        [
            "ingest", Segment(3), .. bare.Arguments, "--set", "Kafka:StartTimeout=00:00:01", "--set", "Logging:Level=Debug", "--set",
            "Kafka:Client:debug=conf,security",
            "--set", "Kafka:Client:security_protocol=sasl_ssl", "--set", "Kafka:Client:sasl.mechanism=PLAIN", "--set",
            "Kafka:Client:sasl.username=user", "--set", "Kafka:Client:sasl.password=hunter2",
        ]);

        Assert.Equal(0, created.ExitCode);
        Assert.Equal("Kiruna", InputRecord.Parser.ParseFrom(bare.Read("observations").Single().Message.Value).Station);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("sasl_ssl://", refused.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refused.Error, StringComparison.Ordinal);
    }

    private static string Segment(int number) => Simulated.ErsSegments[number];

    private void Ingest(params string[] arguments) => _ = Tool.Windstream(["ingest", .. arguments, .. _broker.Arguments]).Checked;

    private ServiceProcess Serve(params string[] arguments) => ServiceProcess.Serve(["--out", Output, .. _broker.Arguments, .. arguments]);

    private void WaitForCommits(ServiceProcess service) =>
        service.WaitUntil(() => _broker.Offsets() is var (produced, committed) && produced == committed, "every offset to be committed");
}
