using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Windstream.Engine.Chains;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Messages;

namespace Windstream.Tests.Feeding;

public sealed class StoppedStreamsTests : ITickLog, IDisposable
{
    private static readonly DateTime Start = WordChain.Midnight;

    private readonly List<InputRecord> _ticks = [];
    private readonly IHost _host;
    private readonly StoppedStreams _streams;

    public StoppedStreamsTests()
    {
        WordChain[] chains = [new("words") { Emits = ["lists"], Publishes = true }, new("lists") { Publishes = true }];
        var builder = EngineHost.NewBuilder(RunPolicy.Service, new MemoryStore(), chains);
        builder.Services.AddSingleton<IEntityClient>(
            provider => new MemoryEntities(provider.GetRequiredService<ChainCatalogue>(), _ => { }));
        _host = builder.Build();
        _streams = ActivatorUtilities.CreateInstance<StoppedStreams>(_host.Services, this);
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => _host.Dispose();

    [Fact]
    public async Task A_stream_that_is_silent_for_three_days_is_closed_and_one_that_goes_on_is_not()
    {
        await FeedAsync("one", arrivedAt: 0);
        await FeedAsync("two", arrivedAt: 0);
        await LookAtAsync(1, 71);
        await FeedAsync("two", arrivedAt: 71);
        Assert.Empty(_ticks);

        await LookAtAsync(73);
        await FeedTicksAsync();

        Assert.Equal(["words/two/pen"], await OpenStreamsAsync());
    }

    [Fact]
    public async Task After_an_outage_the_data_that_has_piled_up_gets_an_hour()
    {
        await FeedAsync("one", arrivedAt: 0);

        await LookAtAsync(100, 100.9);
        Assert.Empty(_ticks);
        await LookAtAsync(101.1);

        Assert.Equal("words/one/pen", Ticks.KeyOf(Assert.Single(_ticks)));
    }

    [Fact]
    public async Task A_tick_that_joins_the_log_behind_unread_records_closes_nothing()
    {
        await FeedAsync("one", arrivedAt: 0);
        await LookAtAsync(1, 73);

        await FeedAsync("one", arrivedAt: 2);
        await FeedTicksAsync();

        Assert.Equal(["words/one/pen"], await OpenStreamsAsync());
    }

    [Fact]
    public async Task A_downstream_window_closes_only_after_its_upstream_one()
    {
        await FeedAsync("one", arrivedAt: 0);
        await FeedAsync("one", arrivedAt: 0, kind: "lists");

        await LookAtAsync(1, 73);
        await FeedTicksAsync();
        Assert.Equal(["lists/one/pen"], await OpenStreamsAsync());
        await LookAtAsync(74, 76);
        await FeedTicksAsync();

        Assert.Empty(await OpenStreamsAsync());
    }

    Task ITickLog.WriteTickAsync(InputRecord tick, CancellationToken cancel)
    {
        _ticks.Add(tick);
        return Task.CompletedTask;
    }

    private async Task FeedAsync(string satellite, double arrivedAt, string kind = "words")
    {
        var record = WordChain.Record($"at{arrivedAt}", satellite: satellite, kind: kind);
        record.ArrivalMicros = Micros.From(Start.AddHours(arrivedAt));
        await _host.Get<Feeder>().FeedAsync(record, Cancel);
    }

    private async Task LookAtAsync(params double[] hours)
    {
        foreach (var hour in hours)
        {
            await _streams.LookAsync(Start.AddHours(hour), Cancel);
        }
    }

    private async Task FeedTicksAsync()
    {
        Assert.NotEmpty(_ticks);
        foreach (var tick in _ticks)
        {
            Assert.Null((await _host.Get<Feeder>().FeedTickAsync(tick, Cancel)).Refusal);
        }

        _ticks.Clear();
    }

    private async Task<IEnumerable<string>> OpenStreamsAsync() =>
        (await _host.Get<WindowCloser>().ListOpenAsync(Cancel)).Select(window => window.StreamKey);
}
