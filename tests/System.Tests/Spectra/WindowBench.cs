using System.Text.Json.Nodes;
using Google.Protobuf;
using Windstream.Formats;
using Windstream.Formats.Tables;
using Windstream.Host.Chains;
using Windstream.Host.Configuration;
using Windstream.Host.Decoding;
using Windstream.Messages;
using Windstream.Messages.Entities;
using Windstream.Messages.References;
using Windstream.Messages.Windows;
using Windstream.Science.Windows;
using Windstream.Sinks;

namespace Windstream.Tests.Spectra;

/// <summary>One window of a chain with its real ledger, stepped by hand in place of the actors.</summary>
internal sealed class WindowBench(IChain chain) : IReferences
{
    private readonly OrderedDictionary<ReferenceEntry, ByteString> _references = [];
    private WindowKey _key;
    private WindowLedger? _ledger;

    public Product Product { get; private set; } = null!;

    public List<string> Rejects { get; } = [];

    public List<TopicEntry> Topic { get; } = [];

    public WindowLedger Ledger => _ledger!;

    public JsonNode Information => JsonNode.Parse(Product.Information.ToJsonString())!;

    /// <summary>All that the product holds, but for the names of its inputs.</summary>
    public string Content
    {
        get
        {
            var information = Information.AsObject();
            information.Remove("inputs");
            return information.ToJsonString() + string.Concat(Product.Files.Select(file => $"{file.Name} {Sinks.Files.InformationFile.Sha256(file.Content)}"));
        }
    }

    public static List<Decoded> Decode(string path, params string[] settings) =>
        [.. new FileDecoder(Settings.Load(null, settings)).Decode(path).Select(item => item is DecodedBatch batch && batch.Payload() is var payload ? batch with { Payload = () => payload } : item)];

    public static InputRecord RecordOf(DecodedBatch batch, string source = "simulated") => new()
    {
        Kind = batch.Kind,
        Satellite = batch.Satellite,
        Instrument = batch.Instrument,
        StartMicros = Micros.From(batch.Start),
        EndMicros = Micros.From(batch.End),
        Payload = batch.Payload().ToByteString(),
        Source = source,
    };

    public WindowBench Read(params IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            Take(Decode(path), Path.GetFileName(path));
        }

        return this;
    }

    public WindowBench Take(IEnumerable<Decoded> items, string source = "simulated")
    {
        foreach (var item in items)
        {
            if (item is DecodedBatch { Satellite: "" } reference)
            {
                _references[new($"{_references.Count}", reference.Kind, reference.Start, reference.End, source, reference.Labels)] = reference.Payload().ToByteString();
                _ledger?.Apply(new WindowInput { Identity = $"references-{_references.Count}", Refresh = 0 });
            }
            else if (item is DecodedBatch batch)
            {
                Take(RecordOf(batch, source));
            }
            else if (item is DecodedReject reject)
            {
                Rejects.Add(reject.Reason);
            }
        }

        return this;
    }

    public WindowBench Take(InputRecord record)
    {
        chain.Check(record);
        _key = _ledger is null ? new(record.Kind, record.Satellite, record.Instrument, SynopticWindow.Of(record.Start)) : _key;
        Assert.Null((_ledger ??= new(chain, _key, null)).Apply(new WindowInput { Identity = record.ComputeIdentity(), Record = record }).Failure);
        return this;
    }

    public WindowBench Restore(WindowKey key, WindowSnapshot saved)
    {
        (_key, _ledger) = (key, new(chain, key, saved));
        return this;
    }

    public WindowBench Restart() => Restore(_key, WindowSnapshot.Parser.ParseFrom(Ledger.Save().ToByteString()));

    /// <summary>Runs a job, and leaves it to the caller when the window hears of it.</summary>
    public JobDone Run(Job job)
    {
        Assert.InRange(job.CalculateSize(), 0, 8_000_000);
        var output = chain.Run(job, new(_key, this, ProductFormats.Csv | ProductFormats.NetCdf));
        Product = output.Products.SingleOrDefault(Product);
        Topic.AddRange(output.Products.SelectMany(product => product.TopicEntries()));
        return new() { Number = job.Number, Result = new() { Payload = output.Result?.ToByteString() ?? ByteString.Empty } };
    }

    /// <summary>Runs all jobs, the newest first, and publishes.</summary>
    public WindowBench Settle()
    {
        while (Ledger.Outstanding.Count > 0 || Ledger.HasUnpublishedChanges)
        {
            Assert.Null((Ledger.Outstanding.Count > 0 ? Ledger.Apply(Run(Ledger.Outstanding[^1])) : Ledger.StartPublication()).Failure);
        }

        return this;
    }

    public WindowBench Close()
    {
        Ledger.Apply(new WindowInput { Identity = "close", Close = true });
        return Settle();
    }

    public Table Table(string stem)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf(stem), Product.Files.Single(file => file.Name == stem + ".csv").Content);
        return TableFiles.Read(folder.PathOf(stem));
    }

    /// <summary>A column of <c>parameters</c>, in the rows of one source.</summary>
    public double[] Parameter(string source, string column)
    {
        var table = Table("parameters");
        return [.. table.Numbers(column).Where((_, row) => table.Texts("source")[row] == source)];
    }

    IReadOnlyList<ReferenceEntry> IReferences.Find(string kind, DateTime from, DateTime to) =>
        [.. _references.Keys.Where(entry => entry.Kind == kind && entry.End >= from && entry.Start <= to)];

    T IReferences.Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes) => parse(_references[entry]);
}
