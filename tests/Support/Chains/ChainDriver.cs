using System.Text.Json.Nodes;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Engine.Chains;
using Windstream.Engine.Decoding;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Engine.Windows;
using Windstream.Formats;
using Windstream.Formats.Tables;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Support;

/// <summary>
/// The registered chains behind the real feeder, with the test deciding when jobs run. As in <c>run</c>, windows stay open until
/// <see cref="Close"/>.
/// </summary>
internal sealed class ChainDriver(params string[] settings) : IReferences
{
    private const int LargestJob = 8_000_000;

    private readonly OrderedDictionary<ReferenceEntry, ByteString> _references = [];
    private Feeder? _feeder;

    public ProductFormats Formats { get; init; } = ProductFormats.Csv;

    /// <summary>The latest of each window, by folder.</summary>
    public SortedDictionary<string, Product> Products { get; } = new(StringComparer.Ordinal);

    /// <summary>All that went to the output topic, in order.</summary>
    public List<TopicEntry> Sent { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Rejects { get; } = [];

    /// <summary>Of the only window.</summary>
    public WindowLedger Ledger => Entities.Ledgers.Single();

    /// <inheritdoc cref="Ledger"/>
    public Product Product => Products.Values.Single();

    /// <inheritdoc cref="Ledger"/>
    public JsonNode Information => JsonNode.Parse(Product.Information.ToJsonString())!;

    /// <summary>All that the only window's product holds, but for the names of its inputs.</summary>
    public string Content
    {
        get
        {
            var information = Information.AsObject();
            information.Remove("inputs");
            var files = Product.Files.Select(file => $"{file.Name} {InformationFile.Sha256(file.Content)}");
            return information.ToJsonString() + string.Concat(files);
        }
    }

    // These are made at their first use, when Formats has been set.
    private ChainCatalogue Chains => field ??= TestServices.With(Formats, settings).GetRequiredService<ChainCatalogue>();

    private MemoryEntities Entities => field ??= new(Chains, finish: ledger => Settle(ledger, crash: false));

    private Feeder Feeder => _feeder ??= new(Entities, Chains, RunPolicy.Batch);

    public ChainDriver Read(string path) => Take(DecodedInputs.Of(path), Path.GetFileName(path));

    /// <summary>Takes what a decoder gives: observations, reference data and rejects.</summary>
    public ChainDriver Take(IEnumerable<Decoded> items, string source = "simulated")
    {
        foreach (var item in items)
        {
            if (item is DecodedBatch { Satellite: "" })
            {
                Give([item], source);
            }
            else if (item is DecodedBatch batch)
            {
                Feed(batch.AsRecord(source));
            }
            else if (item is DecodedReject reject)
            {
                Rejects.Add(reject.Reason);
            }
        }

        return this;
    }

    public ChainDriver Feed(params IEnumerable<InputRecord> records)
    {
        foreach (var record in records)
        {
            Chains[record.Kind].Check(record);
            var result = Feeder.FeedAsync(record, CancellationToken.None).GetAwaiter().GetResult();
            Assert.Null(result.Refusal);
        }

        return this;
    }

    /// <summary>Adds reference data, and tells the windows.</summary>
    public ChainDriver Give(params IEnumerable<Decoded> items) => Give(items, "given");

    public ChainDriver Restore(WindowKey key, WindowSnapshot saved)
    {
        Entities.Restore(key, saved);
        return this;
    }

    public ChainDriver Restart()
    {
        Entities.Restart();
        _feeder = null;
        return this;
    }

    /// <summary>Runs a job, and leaves it to the caller when the window hears of it.</summary>
    public JobDone Run(Job job)
    {
        Assert.InRange(job.CalculateSize(), 0, LargestJob);
        var key = WindowKey.Parse(job.Window);
        var output = Chains[key.Kind].Run(job, new(key, this));
        Assert.Equal(job.HasRevision ? 1 : 0, output.Products.Count);
        foreach (var product in output.Products)
        {
            Products[product.Folder] = product;
            Sent.AddRange(product.TopicEntries());
        }

        Warnings.AddRange(output.Warnings);
        Feed(output.Records);
        return new() { Number = job.Number, Result = new() { Payload = output.Result?.ToByteString() ?? ByteString.Empty } };
    }

    /// <summary>Runs all jobs, the newest first, and publishes.</summary>
    /// <param name="crash">Each job runs twice, as after a crash between the sinks and the confirmation.</param>
    public ChainDriver Settle(bool crash = false)
    {
        while (Entities.Ledgers.FirstOrDefault(HasWork) is { } ledger)
        {
            Settle(ledger, crash);
        }

        return this;
    }

    public ChainDriver Close()
    {
        new WindowCloser(Entities, Chains).CloseAllAsync(atOnce: 1, CancellationToken.None).GetAwaiter().GetResult();
        return this;
    }

    /// <summary>A table of each window, read back from its first file.</summary>
    public List<Table> Tables(string stem)
    {
        using var folder = new TempFolder();
        return [.. Products.Values.Select(product =>
        {
            var first = product.Files.First(file => Path.GetFileNameWithoutExtension(file.Name) == stem);
            File.WriteAllBytes(folder.PathOf(stem), first.Content);
            return TableFiles.Read(folder.PathOf(stem));
        })];
    }

    /// <inheritdoc cref="Ledger"/>
    public Table Table(string stem) => Tables(stem).Single();

    public double[] Column(string stem, string name) => [.. Tables(stem).SelectMany(table => table.Numbers(name))];

    IReadOnlyList<ReferenceEntry> IReferences.Find(string kind, DateTime from, DateTime to) =>
        [.. _references.Keys.Where(entry => entry.Kind == kind && entry.Start <= to && entry.End >= from)];

    T IReferences.Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes) => parse(_references[entry]);

    private static bool HasWork(WindowLedger ledger) => ledger.Outstanding.Count > 0 || ledger.HasUnpublishedChanges;

    private void Settle(WindowLedger ledger, bool crash)
    {
        while (HasWork(ledger))
        {
            if (ledger.Outstanding.Count == 0)
            {
                Assert.Null(ledger.StartPublication().Failure);
            }

            var done = Run(ledger.Outstanding[^1]);
            Assert.Null(ledger.Apply(crash ? Run(ledger.Outstanding[^1]) : done).Failure);
        }
    }

    private ChainDriver Give(IEnumerable<Decoded> items, string source)
    {
        foreach (var batch in items.OfType<DecodedBatch>())
        {
            var entry = new ReferenceEntry($"{_references.Count}", batch.Kind, batch.Start, batch.End, source, batch.Labels);
            _references[entry] = batch.Payload().ToByteString();
            Feeder.RefreshAsync($"reference-{entry.Key}", entry.Start, entry.End, 0, CancellationToken.None).GetAwaiter().GetResult();
        }

        return this;
    }
}
