using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;
using Windstream.Actors.Entities;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Windows;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Feeding;

/// <summary>The test plays the shard region.</summary>
public class FeederTests : ActorTest
{
    private const string Night = "words/one/pen/202401020000";
    private const string Morning = "words/one/pen/202401020600";

    [Fact]
    public async Task A_record_is_taken_at_its_receipt_and_settled_only_when_its_window_says_so()
    {
        var feeding = NewFeeder().FeedAsync(WordChain.Record("a"), Cancel);

        var settle = TakeInput(Night, new() { Inputs = 4 });
        Assert.Equal(2, Answer<OpenWindow>(new WindowList()).WindowsKeptOpen);
        var result = await feeding;

        Assert.Null(result.Refusal);
        Assert.False(result.Settled.IsCompleted);
        settle();
        await result.Settled;
    }

    [Fact]
    public async Task A_record_in_a_margin_goes_to_both_windows_and_a_closed_neighbour_is_no_loss()
    {
        var feeder = NewFeeder(new(2) { MarginAfter = TimeSpan.FromHours(1) });
        var feeding = feeder.FeedAsync(WordChain.Record("a", hours: 3.5), Cancel);

        TakeInput(Night, new() { Outcome = Receipt.Types.Outcome.Late, Closed = true });
        TakeInput(Morning, new());
        Assert.Equal(Morning, Answer<OpenWindow>(new WindowList()).Window);

        Assert.Null((await feeding).Refusal);
    }

    [Theory]
    [InlineData(Receipt.Types.Outcome.Late, "too late: the window 202401020000 is closed")]
    [InlineData(Receipt.Types.Outcome.Failed, "the window 202401020000 could not take it: why")]
    public async Task A_refusal_by_the_records_own_window_is_passed_on(Receipt.Types.Outcome outcome, string refusal)
    {
        var feeding = NewFeeder().FeedAsync(WordChain.Record("a"), Cancel);

        TakeInput(Night, new() { Outcome = outcome, Closed = true, Failure = "why" });

        Assert.StartsWith(refusal, (await feeding).Refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_that_closes_an_old_window_waits_for_its_last_products()
    {
        var feeding = NewFeeder().FeedAsync(WordChain.Record("a", hours: 6), Cancel);
        TakeInput(Morning, new())();
        Answer<OpenWindow>(new WindowList { Windows = { Night } });

        Assert.True(Answer<WindowInput>(new Receipt { Closed = true }).Close);
        var result = await feeding;
        Answer<AwaitSettled>(new Settled { Counts = { ["words"] = 5 } });

        var forget = await ExpectMsgAsync<ForgetWindow>(cancellationToken: Cancel);
        Assert.Equal((Night, 5L), (forget.Window, forget.Counts["words"]));
        Assert.False(result.Settled.IsCompleted);
        LastSender.Tell(new WindowList(), TestActor);
        await result.Settled;
    }

    [Fact]
    public async Task A_run_closes_nothing_early_and_lets_the_fourth_last_window_rest()
    {
        var feeder = NewFeeder(run: RunPolicy.Batch);
        foreach (var hour in new[] { 0, 6, 12, 18 })
        {
            var feeding = feeder.FeedAsync(WordChain.Record("a", hour), Cancel);
            TakeInput($"words/one/pen/20240102{hour:00}00", new());
            if (hour == 18)
            {
                Assert.Equal(Night, (await ExpectMsgAsync<Rest>(cancellationToken: Cancel)).Window);
            }

            Assert.Equal(0, Answer<OpenWindow>(new WindowList()).WindowsKeptOpen);
            await feeding;
        }
    }

    [Fact]
    public async Task A_replay_feeds_only_the_windows_of_its_period()
    {
        var run = RunPolicy.Replay with { Period = (WordChain.Midnight.AddHours(3), DateTime.MaxValue) };
        var feeder = NewFeeder(new(2) { MarginBefore = TimeSpan.FromHours(1) }, run);

        var feeding = feeder.FeedAsync(WordChain.Record("a", hours: 2.5), Cancel);

        TakeInput(Morning, new() { Closed = true });
        await feeding;
    }

    [Fact]
    public async Task New_reference_data_refreshes_only_the_windows_within_its_reach()
    {
        var refreshing = NewFeeder().RefreshAsync("references-9", WordChain.Midnight, WordChain.Midnight, horizon: 9, Cancel);
        Answer<ListWindows>(new WindowList { Windows = { "words/one/pen/202401030000", Morning } });

        var refresh = Answer<WindowInput>(new Receipt());
        Answer<AwaitSettled>(new Settled());
        await refreshing;

        Assert.Equal((Morning, 9L), (refresh.Window, refresh.Refresh));
    }

    private Feeder NewFeeder(Windowing? windowing = null, RunPolicy? run = null)
    {
        var region = TestActor;
        var entities = new EntityClient(() => region, NullLogger.Instance) { FirstPause = Timeout.InfiniteTimeSpan };
        var chain = new WordChain("words") { Windowing = windowing ?? new(2), FollowsReferences = true };
        return new(entities, new([chain], []), run ?? RunPolicy.Service);
    }

    private TRequest Answer<TRequest>(object answer)
    {
        var request = ExpectMsg<TRequest>(cancellationToken: Cancel);
        LastSender.Tell(answer, TestActor);
        return request;
    }

    /// <returns>What tells the feeder that the input has settled.</returns>
    private Action TakeInput(string window, Receipt receipt)
    {
        Assert.Equal(window, Answer<WindowInput>(receipt).Window);
        Assert.Equal(new() { Window = window, Inputs = receipt.Inputs }, ExpectMsg<AwaitSettled>(cancellationToken: Cancel));
        var waiting = LastSender;
        return () => waiting.Tell(new Settled(), ActorRefs.NoSender);
    }
}
