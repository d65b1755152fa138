using Akka.Actor;
using Akka.Cluster;
using Windstream.Engine.Feeding;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Actors.Workers;

/// <summary>
/// Gives the jobs of this node's windows to the worker pools that ask for them, and sees each one through: a job is sent again
/// when its answer is overdue, and moves when its node is lost. The feeders bound how many jobs there can be.
/// </summary>
internal sealed class JobDispatcher : ReceiveActor, IWithTimers
{
    /// <summary>A message between nodes holds 16 MiB, and a larger one is dropped. So a job beyond this runs on its own node.</summary>
    public const int MaxRemoteJobBytes = 15 << 20;

    public static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(3);

    private readonly IWorkerNodes _nodes;
    private readonly WorkContext _work;
    private readonly ClusterCapacity _capacity;

    // The oldest first.
    private readonly OrderedDictionary<JobId, PendingJob> _jobs = [];

    // The latest request of each usable node; null until it has answered the offer.
    private readonly Dictionary<WorkerNode, JobRequest?> _requests = [];

    public JobDispatcher(IWorkerNodes nodes, WorkContext work, ClusterCapacity capacity)
    {
        _nodes = nodes;
        _work = work;
        _capacity = capacity;
        Receive<Job>(Add);
        Receive<JobRequest>(Remember);
        Receive<JobDone>(Finish);
        Receive<FedDownstream>(fed => Confirm(fed.Done));
        Receive<ClusterEvent.IClusterDomainEvent>(_ => FollowMembership());
        Receive<Tick>(_ => Repeat());
        Receive<CountJobs>(_ => Sender.Tell(_jobs.Count));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _nodes.Subscribe(Self);
        FollowMembership();
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
    }

    protected override void PostStop() => _nodes.Unsubscribe(Self);

    private void Add(Job job)
    {
        // A window that has restarted hands in its jobs again.
        _jobs.TryAdd(JobId.Of(job), new(job));
        _jobs[JobId.Of(job)].Window = Sender;
        Dispatch();
    }

    private void Remember(JobRequest request)
    {
        if (_requests.Keys.FirstOrDefault(node => node.Pool.Equals(Sender.Path)) is { } asking)
        {
            _requests[asking] = request;
            CountWorkers();
            Dispatch();
        }
    }

    private void Finish(JobDone done)
    {
        if (!_jobs.TryGetValue(JobId.Of(done), out var pending) || pending.HasRun)
        {
            return;
        }

        pending.HasRun = true;
        pending.Node = null;
        if (done.Emitted.Count == 0)
        {
            Confirm(done);
        }
        else
        {
            _ = _work.FatalErrors.WatchAsync(FeedDownstreamAsync(done, Self));
        }

        Dispatch();
    }

    // The worker is free meanwhile, since the downstream window needs workers too.
    private async Task FeedDownstreamAsync(JobDone done, IActorRef self)
    {
        await Task.Run(() => _work.Downstream.FeedAsync(done, _work.Stopping));
        self.Tell(new FedDownstream(new() { Window = done.Window, Number = done.Number, Origin = done.Origin, Result = done.Result }));
    }

    private void Confirm(JobDone done)
    {
        if (_jobs.Remove(JobId.Of(done), out var pending))
        {
            pending.Window.Tell(done);
        }
    }

    // Any message between nodes may have been lost.
    private void Repeat()
    {
        foreach (var node in _requests.Keys)
        {
            Offer(node);
        }

        foreach (var pending in _jobs.Values.Where(pending => pending.Node is not null))
        {
            // The first tick may come just after the job was sent.
            pending.TicksSinceSent++;
            if (pending.TicksSinceSent > 1)
            {
                Send(pending);
            }
        }

        FollowMembership();
    }

    private void Dispatch()
    {
        var assigned = _jobs.Values.Select(pending => pending.Node).OfType<WorkerNode>().CountBy(node => node).ToDictionary();
        foreach (var pending in _jobs.Values.Where(pending => pending is { Node: null, HasRun: false }))
        {
            var mustStayLocal = pending.Job.Payload.Length > MaxRemoteJobBytes;
            if (LeastBusyNode(assigned, mustStayLocal) is not { } node)
            {
                // A job that must stay here may wait while those behind it go to other nodes.
                if (mustStayLocal)
                {
                    continue;
                }

                return;
            }

            assigned[node] = assigned.GetValueOrDefault(node) + 1;
            pending.Node = node;
            Send(pending);
        }
    }

    private void FollowMembership()
    {
        var isUsable = _nodes.List();
        foreach (var node in _requests.Keys.Where(node => !isUsable.GetValueOrDefault(node)).ToList())
        {
            _requests.Remove(node);
        }

        foreach (var node in isUsable.Keys.Where(node => isUsable[node] && !_requests.ContainsKey(node)))
        {
            _requests[node] = null;
            Offer(node);
        }

        foreach (var pending in _jobs.Values.Where(pending => pending.Node is not null))
        {
            // A publication replaces files, so it stays with a silent node until the cluster has removed that node.
            var mayStay = pending.Job.HasRevision ? isUsable.ContainsKey(pending.Node!) : isUsable.GetValueOrDefault(pending.Node!);
            if (!mayStay)
            {
                pending.Job = new(pending.Job) { IsRepeated = true };
                pending.Node = null;
            }
        }

        CountWorkers();
        Dispatch();
    }

    private void CountWorkers() => _capacity.Workers = _requests.Values.Sum(request => request?.Workers ?? 0);

    /// <summary>Of the nodes that have asked for more, the one with the fewest jobs for each worker. Null if none has.</summary>
    private WorkerNode? LeastBusyNode(Dictionary<WorkerNode, int> assigned, bool onlyLocal)
    {
        var candidates =
            from pair in _requests
            let request = pair.Value
            let own = assigned.GetValueOrDefault(pair.Key)
            where own < request?.Limit && (pair.Key.IsLocal || !onlyLocal)
            orderby (own + request!.OtherJobs) / (double)request.Workers, Random.Shared.Next()
            select pair.Key;
        return candidates.FirstOrDefault();
    }

    private void Offer(WorkerNode node) => Context.ActorSelection(node.Pool).Tell(new JobsOffered(), Self);

    private void Send(PendingJob pending)
    {
        pending.TicksSinceSent = 0;
        Context.ActorSelection(pending.Node!.Pool).Tell(pending.Job, Self);
    }

    internal sealed record Tick;

    private sealed record FedDownstream(JobDone Done);

    private sealed class PendingJob(Job job)
    {
        public Job Job { get; set; } = job;

        /// <summary>The entity that waits for the answer.</summary>
        public IActorRef Window { get; set; } = ActorRefs.Nobody;

        /// <summary>Null while no pool has it.</summary>
        public WorkerNode? Node { get; set; }

        public int TicksSinceSent { get; set; }

        /// <summary>Its products are written, and only the records that it emitted are still on their way.</summary>
        public bool HasRun { get; set; }
    }
}
