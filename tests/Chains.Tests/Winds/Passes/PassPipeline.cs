using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Windstream.Chains;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Winds.Passes;
using Windstream.Engine.Chains;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Jobs;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Engine.Windows;
using Windstream.Formats;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Winds.Passes;

/// <summary>The real engine and chains on a store in memory, without actors. Each call returns when all that follows is written.</summary>
internal sealed class PassPipeline : IProductSink, IDisposable
{
    private readonly IHost _host;
    private readonly RunPolicy _run;
    private readonly MemoryEntities _entities;
    private int _inputs;

    public PassPipeline(
        RunPolicy run, ProductFormats formats = ProductFormats.Csv, DerivedProducts derived = DerivedProducts.Passes,
        params string[] settings)
    {
        _run = run;
        var builder = EngineHost.NewBuilder(run, Store);
        builder.Services.AddSingleton(GivenSettings.Read(null, settings)).AddChains(formats, derived);
        builder.Services.AddSingleton<IProductSink>(this).AddSingleton<IEntityClient>(_ => _entities!);
        _host = builder.Build();
        _entities = new(_host.Get<ChainCatalogue>(), finish: Settle);
    }

    public MemoryStore Store { get; } = new();

    /// <summary>Each job runs twice, as after a crash, and each window is read back from its snapshot after every input.</summary>
    public bool Crashes { get; init; }

    /// <summary>What has gone to the topic of passes.</summary>
    public List<TopicEntry> Sent { get; } = [];

    /// <summary>The information files of which the sinks were told that they are withdrawn.</summary>
    public List<string> Withdrawn { get; } = [];

    /// <summary>In order of their names.</summary>
    public List<StoredProduct> Passes => ProductsUnder(PassProduct.Family);

    /// <summary>Of each pass: the minutes of its first and last rows from <see cref="SparseOrbit.Edge"/>, and its revision.</summary>
    public List<(int First, int Last, long? Revision)> Spans =>
        Passes.ConvertAll(pass => (MinuteOf(pass.Start), MinuteOf(pass.End), pass.Revision));

    /// <summary>The name and checksum of every file of the passes, but for their information files.</summary>
    public List<string> Checksums => [.. Passes.SelectMany(pass => pass.Files).Select(file => $"{file.Path} {file.Sha256}")];

    public IEnumerable<string> Rejects => Store.List(ProductPaths.Rejects, ".json").Select(reject => Store.TextOf(reject.Key));

    public IEnumerable<WindowLedger> Ledgers => _entities.Ledgers;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static List<InputRecord> RecordsOf(IEnumerable<Decoded> items) => [.. items.OfType<DecodedBatch>().Select(RecordOf)];

    public List<StoredProduct> ProductsUnder(string folder) =>
        [.. Store.List(folder, ".json").Select(file => StoredProduct.Read(Store, file.Key)!)];

    public PassPipeline Feed(IEnumerable<InputRecord> records)
    {
        foreach (var record in records)
        {
            Assert.Null(Take(record).Refusal);
        }

        return this;
    }

    public FeedResult Take(InputRecord record)
    {
        var result = _host.Get<Func<IIntake>>()().TakeAsync(record, rebuilds: false, Cancel).GetAwaiter().GetResult();
        Settle();
        return result;
    }

    /// <summary>Sends the ticks that a service would, once enough time has passed.</summary>
    public PassPipeline GoQuiet()
    {
        var quiet = _host.Get<QuietWindows>();
        Assert.Empty(quiet.TakeQuiet(TimeSpan.Zero));
        return Feed(quiet.TakeQuiet(TimeSpan.FromDays(1)).Select(window => Ticks.For(window, SparseOrbit.Edge.AddDays(++_inputs))));
    }

    /// <summary>Adds the fields of a forecast file under a name, and tells the windows.</summary>
    public PassPipeline Give(string source, IEnumerable<InputRecord> fields)
    {
        foreach (var field in fields)
        {
            _host.Get<ReferenceStore>().Add(new(field) { Source = source }, position: 0, source, _ => field.Payload);
        }

        _host.Get<Feeder>().RefreshAsync($"refresh-{++_inputs}", DateTime.MinValue, DateTime.MaxValue, 0, Cancel).GetAwaiter().GetResult();
        Settle();
        return this;
    }

    public void Delete(string source) => _host.Get<ReferenceStore>().Withdraw(reference => reference.Origin == source);

    /// <returns>The counts of all windows.</returns>
    public IReadOnlyDictionary<string, long> CloseAndCount() =>
        _host.Get<WindowCloser>().CloseAllAsync(1, Cancel).GetAwaiter().GetResult();

    public PassPipeline Close()
    {
        CloseAndCount();
        return this;
    }

    public void Dispose() => _host.Dispose();

    void IProductSink.Send(Product product, string informationPath, CancellationToken cancel) =>
        Sent.AddRange(product.Family == PassProduct.Family ? product.TopicEntries() : []);

    void IProductSink.Withdraw(Withdrawal withdrawal, StoredProduct product, CancellationToken cancel)
    {
        Sent.AddRange(withdrawal.TopicEntries);
        Withdrawn.Add(product.Path);
    }

    private static int MinuteOf(DateTime time) => (int)(time - SparseOrbit.Edge).TotalMinutes;

    private static InputRecord RecordOf(DecodedBatch batch)
    {
        var record = new InputRecord(batch.AsRecord()) { Version = InputRecord.CurrentVersion };
        record.Labels.Add(batch.Labels.ToDictionary());
        return record;
    }

    private bool HasWork(WindowLedger ledger) =>
        ledger.Outstanding.Count > 0 || (ledger.HasUnpublishedChanges && (_run.PublishesEarly || ledger.IsClosed));

    private void Settle()
    {
        if (Crashes)
        {
            _entities.Restart();
        }

        while (_entities.Ledgers.FirstOrDefault(HasWork) is { } ledger)
        {
            Settle(ledger);
        }
    }

    private void Settle(WindowLedger ledger)
    {
        while (HasWork(ledger))
        {
            if (ledger.Outstanding.Count == 0)
            {
                Assert.Null(ledger.StartPublication().Failure);
            }

            var job = ledger.Outstanding[0];
            if (Crashes)
            {
                Run(job);
            }

            Assert.Null(ledger.Apply(Run(job)).Failure);
        }
    }

    private JobDone Run(Job job)
    {
        var done = _host.Get<IJobRunner>().Run(job, Cancel);
        _host.Get<IDownstreamFeeder>().FeedAsync(done, Cancel).GetAwaiter().GetResult();
        return done;
    }
}
