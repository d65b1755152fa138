using System.Collections.Concurrent;
using Akka.Actor;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Actors.Workers;

/// <summary>
/// Runs jobs from any node. They get threads of their own, because they compute and wait for sinks for longer than the
/// threads that carry the cluster's heartbeats can spare.
/// </summary>
internal sealed class WorkerPool : ReceiveActor, IDisposable
{
    public const string Name = "workers";

    private readonly BlockingCollection<Job> _queue = [];
    private readonly CancellationTokenSource _stopping = new();
    private readonly Dictionary<(string Window, long Number), IActorRef> _askers = [];

    public WorkerPool(IJobRunner runner, int workers)
    {
        var (self, stopping) = (Self, _stopping.Token);
        for (var i = 0; i < workers; i++)
        {
            new Thread(() => Work(runner, self, stopping)) { IsBackground = true, Name = $"worker {i + 1}" }.Start();
        }

        Receive<Job>(job =>
        {
            if (!_askers.ContainsKey((job.Window, job.Number)))
            {
                _queue.Add(job, stopping);
            }

            _askers[(job.Window, job.Number)] = Sender;
        });
        Receive<JobDone>(done =>
        {
            _askers.Remove((done.Window, done.Number), out var asker);
            asker?.Tell(done);
        });
    }

    public void Dispose() => _stopping.Cancel();

    private void Work(IJobRunner runner, IActorRef pool, CancellationToken stopping)
    {
        try
        {
            foreach (var job in _queue.GetConsumingEnumerable(stopping))
            {
                pool.Tell(runner.Run(job, stopping));
            }
        }
        catch (OperationCanceledException)
        {
            // The node is stopping. The windows still hold these jobs.
        }
    }
}
