using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;

namespace Windstream.Actors.Clustering;

/// <summary>
/// Keeps a node with another configuration out of the cluster, where no database has held it back: the assistant of a replay, or a
/// node of an earlier release. The older member removes the newer, and the newer stops if it can tell.
/// </summary>
internal sealed class StrangerGuard : ReceiveActor
{
    private readonly Cluster _cluster = Cluster.Get(Context.System);

    public StrangerGuard(string role, FatalErrors fatalErrors, ILogger log)
    {
        Receive<ClusterEvent.IMemberEvent>(change =>
        {
            var other = change.Member;
            if (other.HasRole(role) || other.Status is not (MemberStatus.Joining or MemberStatus.Up))
            {
                return;
            }

            var self = _cluster.SelfMember;
            var address = $"{other.Address.Host}:{other.Address.Port}";
            if (self.Status == MemberStatus.Up && (other.Status == MemberStatus.Joining || self.IsOlderThan(other)))
            {
                log.Failed($"The node {address} has another version, format, setting or file. It is turned away and gets no work.");
                _cluster.Down(other.Address);
            }
            else if (other.Status == MemberStatus.Up)
            {
                fatalErrors.Report(new UsageException(
                    $"The node {address} has another version, format, setting or file than this one. Give both the same."));
            }
        });
    }

    protected override void PreStart() => _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));

    protected override void PostStop() => _cluster.Unsubscribe(Self);
}
