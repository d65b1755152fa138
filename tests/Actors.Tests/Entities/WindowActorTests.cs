using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.TestKit;
using Google.Protobuf.WellKnownTypes;
using Windstream.Actors.Entities;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Entities;

public class WindowActorTests : ActorTest
{
    private const string Window = "words/one/pen/202401020000";

    // It is the entity's parent and its dispatcher too. So all that the entity says comes in one order, and no test need wait
    // to see that something does not come.
    private TestProbe Probe => field ??= CreateTestProbe();

    [Fact]
    public void An_input_settles_only_when_its_job_is_confirmed()
    {
        var window = Start();
        var receipt = Send(window, "a");
        var job = Expect<Job>();

        Probe.Send(window, new AwaitSettled { Window = Window, Inputs = receipt.Inputs });
        Assert.Equal(Receipt.Types.Outcome.Repeat, Send(window, "a").Outcome);
        Probe.Send(window, Done(job));

        Assert.Equal(1, Expect<Settled>().Counts["done"]);
    }

    [Fact]
    public void An_input_does_not_wait_for_the_jobs_of_later_ones()
    {
        var window = Start();
        var first = Send(window, "a");
        var firstJob = Expect<Job>();
        Send(window, "b");
        Expect<Job>();

        Probe.Send(window, Done(firstJob));
        Probe.Send(window, new AwaitSettled { Window = Window, Inputs = first.Inputs });

        Expect<Settled>();
    }

    [Fact]
    public void After_a_crash_it_knows_its_inputs_and_hands_in_only_the_unconfirmed_jobs()
    {
        var window = Start();
        Send(window, "a");
        Probe.Send(window, Done(Expect<Job>()));
        Send(window, "b");
        var unconfirmed = Expect<Job>();

        Stop(window, PoisonPill.Instance);
        window = Start();

        Assert.Equal(new(unconfirmed) { IsRepeated = true }, Expect<Job>());
        Assert.Equal(Receipt.Types.Outcome.Repeat, Send(window, "a").Outcome);
    }

    [Fact]
    public void A_job_that_is_confirmed_twice_counts_once()
    {
        var window = Start();
        var receipt = Send(window, "a");
        var job = Expect<Job>();

        Probe.Send(window, Done(job));
        Probe.Send(window, Done(job));
        Probe.Send(window, new AwaitSettled { Window = Window, Inputs = receipt.Inputs });

        Assert.Equal(1, Expect<Settled>().Counts["done"]);
    }

    [Fact]
    public void A_closed_window_refuses_new_data_as_late()
    {
        var window = Start();

        Assert.True(Close(window).Closed);

        Assert.Equal(Receipt.Types.Outcome.Late, Send(window, "a").Outcome);
    }

    [Fact]
    public void A_record_on_which_the_chain_throws_is_answered_with_the_cause_and_the_next_is_taken()
    {
        var window = Start();

        var failed = Send(window, WordChain.Poison);

        Assert.Equal((Receipt.Types.Outcome.Failed, "a defect"), (failed.Outcome, failed.Failure));
        Assert.Equal(Receipt.Types.Outcome.Applied, Send(window, "a").Outcome);
    }

    [Fact]
    public void A_service_has_one_publication_under_way_and_the_next_holds_all_that_came_meanwhile()
    {
        var window = Start(publishes: true);
        Send(window, "a");
        var first = Expect<Job>();
        Send(window, "b");
        Send(window, "c");

        Probe.Send(window, Done(first));

        var second = Expect<Job>();
        Assert.Equal(("a", 1L, false), Describe(first));
        Assert.Equal(("a b c", 3L, false), Describe(second));
    }

    [Fact]
    public void A_replay_publishes_only_when_the_window_closes()
    {
        var window = Start(publishes: true, RunPolicy.Replay);
        Send(window, "a");
        Send(window, "b");

        Close(window);

        Assert.Equal(("a b", 3L, true), Describe(Expect<Job>()));
    }

    [Fact]
    public void A_window_leaves_memory_only_when_it_has_no_job_and_comes_back_whole()
    {
        var window = Start(publishes: true);
        Send(window, "a");
        var job = Expect<Job>();
        Probe.Send(window, new Rest { Window = Window });
        Send(window, "a");

        Probe.Send(window, Done(job));
        Stop(window, Expect<Passivate>().StopMessage);
        window = Start(publishes: true);
        Send(window, "b");

        Assert.Equal(("a b", 2L, false), Describe(Expect<Job>()));
    }

    [Fact]
    public void A_window_of_a_run_keeps_its_counts_until_they_have_been_asked_for()
    {
        var window = Start(run: RunPolicy.Batch);
        Send(window, "a");
        Probe.Send(window, Done(Expect<Job>()));
        var closed = Close(window);

        Probe.Send(window, new Rest { Window = Window });
        Stop(window, Expect<Passivate>().StopMessage);

        // A run has no journal, so only a snapshot counts.
        var journal = Akka.Persistence.Persistence.Instance.Apply(Sys).JournalFor("");
        Probe.Send(journal, new Akka.Persistence.DeleteMessagesTo($"live/{Window}", long.MaxValue, Probe.Ref));
        Expect<Akka.Persistence.DeleteMessagesSuccess>();
        window = Start(run: RunPolicy.Batch);
        Probe.Send(window, new AwaitSettled { Window = Window, Inputs = closed.Inputs });

        Assert.Equal(1, Expect<Settled>().Counts["done"]);
    }

    private static JobDone Done(Job job) =>
        new() { Window = job.Window, Number = job.Number, Origin = job.Origin, Result = new() { Counts = { ["done"] = 1 } } };

    private static (string, long, bool) Describe(Job job) => (StringValue.Parser.ParseFrom(job.Payload).Value, job.Revision, job.Final);

    private T Expect<T>() => Probe.ExpectMsg<T>(cancellationToken: Cancel);

    private IActorRef Start(bool publishes = false, RunPolicy? run = null)
    {
        var chains = new ChainCatalogue([new WordChain("words") { Publishes = publishes }], []);
        return Probe.ChildActorOf(Props.Create<WindowActor>(Window, chains, run ?? RunPolicy.Service, Probe.Ref), Cancel);
    }

    private void Stop(IActorRef window, object message)
    {
        Probe.Watch(window);
        Probe.Send(window, message);
        Probe.ExpectTerminated(window, cancellationToken: Cancel);
    }

    private Receipt Send(IActorRef window, string word)
    {
        Probe.Send(window, new WindowInput { Window = Window, Identity = word, Record = WordChain.Record(word) });
        return Expect<Receipt>();
    }

    private Receipt Close(IActorRef window)
    {
        Probe.Send(window, new WindowInput { Window = Window, Identity = "close", Close = true });
        return Expect<Receipt>();
    }
}
