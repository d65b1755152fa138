using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Actors;
using Windstream.Actors.Journal;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Feeding;

/// <summary>The real pipeline in one process, with a chain whose daily product spans the records of all satellites.</summary>
public sealed class DownstreamWindowTests : IDisposable
{
    private const string FirstDay = "lists/all/202401020000-202401030000";

    private static readonly WordChain Words = new("words") { Emits = ["lists"], Windowing = new(WindowsKeptOpen: 1) };

    private static readonly WordChain Lists = new("lists")
    {
        Publishes = true,
        Windowing = new(WindowsKeptOpen: 1) { Length = TimeSpan.FromDays(1), Offset = TimeSpan.Zero, StreamOf = _ => ("all", "any") },
    };

    private readonly TempFolder _folder = new();
    private readonly MemoryStore _store = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_run_closes_downstream_windows_last_so_that_they_hold_every_record()
    {
        IReadOnlyDictionary<string, long>? counts = null;

        await RunAsync(RunPolicy.Batch, async (host, intake, cancel) =>
        {
            await intake.TakeAsync(WordChain.Record("late", 23, "one"), rebuilds: false, cancel);
            await intake.TakeAsync(WordChain.Record("tomorrow", 25, "one"), rebuilds: false, cancel);
            await intake.TakeAsync(WordChain.Record("early", 1, "two"), rebuilds: false, cancel);
            counts = await host.Get<WindowCloser>().CloseAllAsync(atOnce: 2, cancel);
        });

        Assert.Equal("early late", _store.TextOf($"{FirstDay}/words.txt"));
        Assert.Equal("tomorrow", _store.TextOf("lists/all/202401030000-202401040000/words.txt"));
        Assert.True(StoredProduct.Read(_store, $"{FirstDay}/words.json")!.Final);
        Assert.Equal(3, counts!["words_passed_on"]);
    }

    [Fact]
    public async Task A_record_does_not_settle_before_its_downstream_product_and_a_restart_applies_it_once()
    {
        var refused = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await RunAsync(RunPolicy.Service, async (_, intake, cancel) =>
        {
            await SettleAsync(intake, WordChain.Record("a", satellite: "one"), cancel);
            _store.Fails = _ =>
            {
                refused.TrySetResult();
                return true;
            };
            var second = await intake.TakeAsync(WordChain.Record("b", satellite: "two"), rebuilds: false, cancel);
            await refused.Task.WaitAsync(cancel);
            Assert.False(second.Settled.IsCompleted);
        });
        Assert.Equal("a", _store.TextOf($"{FirstDay}/words.txt"));

        _store.Fails = _ => false;
        await RunAsync(RunPolicy.Service, (_, intake, cancel) => SettleAsync(intake, WordChain.Record("b", satellite: "two"), cancel));

        Assert.Equal("a b", _store.TextOf($"{FirstDay}/words.txt"));
    }

    [Fact]
    public async Task A_service_keeps_a_downstream_window_open_for_a_satellite_that_lags_and_rejects_what_comes_after()
    {
        await RunAsync(RunPolicy.Service, async (_, intake, cancel) =>
        {
            await SettleAsync(intake, WordChain.Record("a", 6, "slow"), cancel);
            await SettleAsync(intake, WordChain.Record("next", 30, "fast"), cancel);
            await SettleAsync(intake, WordChain.Record("b", 7, "slow"), cancel);
            await SettleAsync(intake, WordChain.Record("on", 31, "slow"), cancel);
            await SettleAsync(intake, WordChain.Record("third", 54, "fast"), cancel);
            await SettleAsync(intake, WordChain.Record("straggler", 8, "new"), cancel);
        });

        Assert.Equal("a b", _store.TextOf($"{FirstDay}/words.txt"));
        Assert.Contains("too late", _store.TextOf(Assert.Single(_store.List("rejects", ".json")).Key), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_replay_takes_a_satellite_that_starts_when_another_is_days_ahead()
    {
        await RunAsync(RunPolicy.Replay, async (host, intake, cancel) =>
        {
            await SettleAsync(intake, WordChain.Record("a", 6, "fast"), cancel);
            await SettleAsync(intake, WordChain.Record("next", 30, "fast"), cancel);
            await SettleAsync(intake, WordChain.Record("third", 54, "fast"), cancel);
            await SettleAsync(intake, WordChain.Record("b", 6, "slow"), cancel);
            await host.Get<WindowCloser>().CloseAllAsync(atOnce: 2, cancel);
        });

        Assert.Equal("a b", _store.TextOf($"{FirstDay}/words.txt"));
    }

    [Fact]
    public async Task A_repeated_job_that_emits_other_bytes_changes_nothing()
    {
        await RunAsync(RunPolicy.Service, async (host, _, cancel) =>
        {
            foreach (var word in new[] { "first", "second" })
            {
                var done = new JobDone { Window = "upstream", Number = 1, Emitted = { WordChain.Record(word, kind: "lists") } };
                await host.Get<IDownstreamFeeder>().FeedAsync(done, cancel);
            }
        });

        Assert.Equal("first", _store.TextOf($"{FirstDay}/words.txt"));
    }

    private static async Task SettleAsync(IIntake intake, InputRecord record, CancellationToken cancel)
    {
        var result = await intake.TakeAsync(record, rebuilds: false, cancel);
        await result.Settled;
    }

    private async Task RunAsync(RunPolicy run, Func<IHost, IIntake, CancellationToken, Task> work)
    {
        var builder = EngineHost.NewBuilder(run, _store, Words, Lists);
        var database = run.IsDurable ? Database.Sqlite(_folder.PathOf("journal.db")) : null;
        builder.Services.AddActors(new() { Database = database }, LogLevel.Error);
        using var host = builder.Build();
        Assert.True(await host.RunWhileAsync(async cancel =>
        {
            await host.Get<IClusterNode>().JoinAsync(cancel);
            await work(host, host.Get<Func<IIntake>>()(), cancel);
        }));
    }
}
