using Akka.Actor;
using Akka.Cluster;
using Windstream.Actors.Clustering;

namespace Windstream.Actors.Workers;

/// <param name="Incarnation">Differs after a restart at the same address.</param>
internal sealed record WorkerNode(ActorPath Pool, long Incarnation, bool IsLocal = false);

/// <summary>The nodes that a dispatcher may use.</summary>
internal interface IWorkerNodes
{
    /// <returns>All that have not been removed, and for each whether it is up and answers.</returns>
    IReadOnlyDictionary<WorkerNode, bool> List();

    /// <summary>The actor gets an <see cref="ClusterEvent.IClusterDomainEvent"/> whenever the list may have changed.</summary>
    void Subscribe(IActorRef subscriber);

    void Unsubscribe(IActorRef subscriber);
}

internal sealed class ClusterWorkerNodes(Cluster cluster, ActorPath localPool) : IWorkerNodes
{
    public IReadOnlyDictionary<WorkerNode, bool> List()
    {
        var state = cluster.State;

        // Of this node's roles, only that of keeping windows may be lacking. Another one stands for its configuration.
        var roles = cluster.SelfRoles.Remove(ClusterRoles.Windows);
        return state.Members.Where(member => member.Roles.IsSupersetOf(roles)).ToDictionary(
            member => new WorkerNode(PoolOf(member), member.UniqueAddress.Uid, IsSelf(member)),
            member => member.Status == MemberStatus.Up && !state.Unreachable.Contains(member));
    }

    public void Subscribe(IActorRef subscriber) => cluster.Subscribe(
        subscriber, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));

    public void Unsubscribe(IActorRef subscriber) => cluster.Unsubscribe(subscriber);

    private bool IsSelf(Member member) => member.UniqueAddress.Equals(cluster.SelfUniqueAddress);

    private ActorPath PoolOf(Member member) => IsSelf(member) ? localPool : new RootActorPath(member.Address) / localPool.Elements;
}
