using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Actors.Clustering;
using Windstream.Actors.Workers;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;

namespace Windstream.Actors;

/// <summary>This process in its Akka cluster. As a stage of a service, it joins.</summary>
public sealed class ClusterNode(
    IServiceProvider services, NodePlan plan, StartupStatus startup, RetryPolicy retries, FatalErrors fatalErrors,
    IHostApplicationLifetime lifetime, ILogger log)
    : IClusterNode, IServiceStage, IHealthCheck
{
    // Null until the node has joined.
    private Cluster? _cluster;

    public IReadOnlyList<NodeStatus> Members => _cluster is { } cluster ? Describe(cluster) : [];

    public async Task JoinAsync(CancellationToken cancel)
    {
        await lifetime.WaitForStartAsync(cancel);
        var system = services.GetRequiredService<ActorSystem>();
        var cluster = Cluster.Get(system);
        StopApplicationWith(system);
        if (plan.Database is { } database)
        {
            await Task.Run(() => retries.Execute("The journal", () => database.Verify(system, cancel), cancel), cancel);
        }

        var up = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        cluster.RegisterOnMemberUp(() => up.TrySetResult());
        if (plan.Cluster is null)
        {
            cluster.Join(cluster.SelfAddress);
            await up.Task.WaitAsync(cancel);
        }
        else
        {
            using var wait = Waits.Begin("The cluster", "it has not taken this node in. Check Cluster:Host and the certificates");
            system.ActorOf(Props.Create<StrangerGuard>(ClusterRoles.Of(plan.Configuration!), fatalErrors, log));
            _ = fatalErrors.WatchAsync(services.GetRequiredService<IClusterFormation>().RunAsync(cluster, cancel));
            await up.Task.WaitAsync(cancel);
            log.Joined(cluster.SelfAddress);
        }

        _cluster = cluster;
    }

    /// <summary>Healthy while the node is up, and reaches at least half of the members.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var works = _cluster is { SelfMember.Status: MemberStatus.Up } cluster && ReachesHalf(cluster.State);
        return Task.FromResult(works || startup.IsStandingBy ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());
    }

    Task IServiceStage.StartAsync(CancellationToken cancel) => JoinAsync(cancel);

    /// <summary>
    /// When the service stops, the jobs of what it has taken are still done. Left over, they would be done by the next nodes, whose
    /// configuration may differ, while later ones had been done by this.
    /// </summary>
    async Task IServiceStage.RunAsync(CancellationToken cancel)
    {
        await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await JobDrain.WaitAsync(services.GetRequiredService<ActorRegistry>().Get<JobDispatcher>(), ShutdownBudget.Jobs);
    }

    private static bool ReachesHalf(ClusterEvent.CurrentClusterState state) => 2 * state.Unreachable.Count <= state.Members.Count;

    // The actor system shuts itself down when the cluster removes this node. At an orderly stop the error is ignored.
    private void StopApplicationWith(ActorSystem system) =>
        CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "stop-sources", () =>
        {
            fatalErrors.Report(new IOException("This node was removed from the cluster or lost its actors. Start it again."));
            return Task.FromResult(Akka.Done.Instance);
        });

    private List<NodeStatus> Describe(Cluster cluster)
    {
        var state = cluster.State;
        return [.. state.Members.Select(DescribeMember)];

        NodeStatus DescribeMember(Member member)
        {
            var address = plan.Cluster is null ? null : $"{member.Address.Host}:{member.Address.Port}";
            var status = state.Unreachable.Contains(member) ? "unreachable" : member.Status.ToString().ToLowerInvariant();
            return new(address, status)
            {
                IsUp = member.Status == MemberStatus.Up,
                IsLeader = member.Address == state.Leader,
                IsSelf = member.Address == cluster.SelfAddress,
                KeepsWindows = member.HasRole(ClusterRoles.Windows),
            };
        }
    }
}
