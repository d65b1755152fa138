using System.Collections.Concurrent;
using Akka.Actor;
using Akka.TestKit;
using Windstream.Actors.Workers;
using Windstream.Engine.Feeding;
using Windstream.Messages;
using Windstream.Messages.Entities;
using static Windstream.Tests.Workers.ScriptedWork;

namespace Windstream.Tests.Workers;

/// <summary>The test actor plays the window, and probes play the pools.</summary>
public class JobDispatcherTests : ActorTest
{
    private readonly Nodes _nodes = new();
    private readonly ClusterCapacity _capacity = new();

    [Fact]
    public void Each_node_gets_as_many_jobs_as_it_asks_for()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var small = AddNode(dispatcher, workers: 2);
        var large = AddNode(dispatcher, workers: 64);

        for (var number = 1; number <= 100; number++)
        {
            dispatcher.Tell(Job(number), TestActor);
        }

        Assert.Equal(3, JobsSentTo(small, dispatcher).Count);
        Assert.Equal(65, JobsSentTo(large, dispatcher).Count);
        Assert.Equal(66, _capacity.Workers);
    }

    [Fact]
    public void A_job_waits_until_a_pool_asks_and_the_next_follows_the_answer()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var pool = AddNode(dispatcher, workers: 2, otherJobs: 3);
        dispatcher.Tell(Job(1), TestActor);
        dispatcher.Tell(Job(2), TestActor);
        Assert.Empty(JobsSentTo(pool, dispatcher));

        pool.Send(dispatcher, new JobRequest { Limit = 1, Workers = 2, OtherJobs = 2 });
        Assert.Equal([1], JobsSentTo(pool, dispatcher));

        pool.Send(dispatcher, Done(1));
        Assert.Equal([2], JobsSentTo(pool, dispatcher));
        Assert.Equal(Done(1), ExpectMsg<JobDone>(cancellationToken: Cancel));
    }

    [Fact]
    public void An_idle_node_goes_before_one_that_works_for_others()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        AddNode(dispatcher, workers: 2, otherJobs: 2);
        var idle = AddNode(dispatcher, workers: 2);

        dispatcher.Tell(Job(1), TestActor);
        dispatcher.Tell(Job(2), TestActor);

        Assert.Equal([1, 2], JobsSentTo(idle, dispatcher));
    }

    [Fact]
    public void A_job_too_large_for_the_network_waits_for_its_own_node_and_holds_up_no_other()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var remote = AddNode(dispatcher, workers: 8);
        var payload = Google.Protobuf.ByteString.CopyFrom(new byte[JobDispatcher.MaxRemoteJobBytes + 1]);

        dispatcher.Tell(new Job(Job(1)) { Payload = payload }, TestActor);
        dispatcher.Tell(Job(2), TestActor);

        Assert.Equal([2], JobsSentTo(remote, dispatcher));
        Assert.Equal([1], JobsSentTo(AddNode(dispatcher, workers: 1, isLocal: true), dispatcher));
    }

    [Fact]
    public void An_overdue_job_is_sent_again_and_so_is_the_offer()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var pool = AddNode(dispatcher, workers: 1);
        dispatcher.Tell(Job(1), TestActor);
        pool.ExpectMsg<Job>(cancellationToken: Cancel);

        dispatcher.Tell(new JobDispatcher.Tick(), TestActor);
        dispatcher.Tell(new JobDispatcher.Tick(), TestActor);

        pool.ExpectMsg<JobsOffered>(cancellationToken: Cancel);
        Assert.Equal([1], JobsSentTo(pool, dispatcher));
    }

    [Fact]
    public void A_job_leaves_a_silent_node_at_once_but_a_publication_only_when_that_is_removed()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var lost = AddNode(dispatcher, workers: 2);
        dispatcher.Tell(Job(1), TestActor);
        dispatcher.Tell(new Job(Job(2)) { Revision = 1 }, TestActor);
        Assert.Equal([1, 2], JobsSentTo(lost, dispatcher));

        _nodes.IsUsable[NodeOf(lost)] = false;
        var healthy = AddNode(dispatcher, workers: 2);
        Assert.Equal([1], JobsSentTo(healthy, dispatcher));

        _nodes.IsUsable.TryRemove(NodeOf(lost), out _);
        dispatcher.Tell(new JobDispatcher.Tick(), TestActor);
        Assert.Equal([2], JobsSentTo(healthy, dispatcher));
    }

    [Fact]
    public void A_job_that_moves_from_a_lost_node_is_marked_so_that_its_attempts_are_counted()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var lost = AddNode(dispatcher, workers: 2);
        dispatcher.Tell(Job(1), TestActor);
        Assert.False(NextJob(lost).IsRepeated);

        _nodes.IsUsable.TryRemove(NodeOf(lost), out _);

        Assert.True(NextJob(AddNode(dispatcher, workers: 2)).IsRepeated);

        static Job NextJob(TestProbe pool) => (Job)pool.FishForMessage(message => message is Job, cancellationToken: Cancel);
    }

    [Fact]
    public void A_window_that_has_restarted_gets_the_answer_and_its_job_does_not_run_twice()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var pool = AddNode(dispatcher, workers: 2);
        CreateTestProbe().Send(dispatcher, Job(1));

        dispatcher.Tell(Job(1), TestActor);
        Assert.Equal([1], JobsSentTo(pool, dispatcher));
        pool.Send(dispatcher, Done(1));

        Assert.Equal(Done(1), ExpectMsg<JobDone>(cancellationToken: Cancel));
    }

    [Fact]
    public async Task A_job_is_confirmed_without_its_records_once_they_have_settled_and_its_worker_is_free_meanwhile()
    {
        using var work = new ScriptedWork();
        var dispatcher = Start(work);
        var pool = AddNode(dispatcher, workers: 1, otherJobs: 1);
        dispatcher.Tell(Job(1), TestActor);
        dispatcher.Tell(Job(2), TestActor);
        Assert.Equal([1], JobsSentTo(pool, dispatcher));

        pool.Send(dispatcher, new JobDone(Done(1)) { Emitted = { WordChain.Record("a") } });
        Assert.Equal(1, await work.Started.Reader.ReadAsync(Cancel));
        Assert.Equal([2], JobsSentTo(pool, dispatcher));
        pool.Send(dispatcher, Done(2));
        Assert.Equal(Done(2), await ExpectMsgAsync<JobDone>(cancellationToken: Cancel));

        work.EndingOf(1).SetResult();
        Assert.Equal(Done(1), await ExpectMsgAsync<JobDone>(cancellationToken: Cancel));
    }

    private static WorkerNode NodeOf(TestProbe pool) => new(pool.Ref.Path, Incarnation: 1);

    /// <summary>The numbers of the jobs since the last call. The answer to an Identify shows that all before it have been sent.</summary>
    private static List<long> JobsSentTo(TestProbe pool, IActorRef dispatcher)
    {
        pool.Send(dispatcher, new Identify(null));
        var numbers = new List<long>();
        for (var message = Next(); message is not ActorIdentity; message = Next())
        {
            if (message is Job job)
            {
                numbers.Add(job.Number);
            }
        }

        return numbers;

        object Next() => pool.ExpectMsg<object>(cancellationToken: Cancel);
    }

    // Time stands still, so that the only ticks are the test's.
    protected override Akka.Configuration.Config Config =>
        base.Config.WithFallback($"akka.scheduler.implementation = \"{typeof(TestScheduler).AssemblyQualifiedName}\"");

    /// <summary>Waits for the start, which would make an offer of its own to a node that had already been added.</summary>
    private IActorRef Start(ScriptedWork work)
    {
        var dispatcher = Sys.ActorOf(Props.Create<JobDispatcher>(_nodes, work.Context, _capacity));
        dispatcher.Tell(new Identify(null), TestActor);
        ExpectMsg<ActorIdentity>(cancellationToken: Cancel);
        return dispatcher;
    }

    private TestProbe AddNode(IActorRef dispatcher, int workers, int otherJobs = 0, bool isLocal = false)
    {
        var pool = CreateTestProbe();
        _nodes.IsUsable[NodeOf(pool) with { IsLocal = isLocal }] = true;
        dispatcher.Tell(new JobDispatcher.Tick(), TestActor);
        pool.ExpectMsg<JobsOffered>(cancellationToken: Cancel);
        pool.Send(dispatcher, new JobRequest { Limit = workers + 1 - otherJobs, Workers = workers, OtherJobs = otherJobs });
        return pool;
    }

    private sealed class Nodes : IWorkerNodes
    {
        public ConcurrentDictionary<WorkerNode, bool> IsUsable { get; } = new();

        public IReadOnlyDictionary<WorkerNode, bool> List() => new Dictionary<WorkerNode, bool>(IsUsable);

        public void Subscribe(IActorRef subscriber)
        {
        }

        public void Unsubscribe(IActorRef subscriber)
        {
        }
    }
}
