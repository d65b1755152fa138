using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Actors.Clustering;
using Windstream.Actors.Journal;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages.State;

namespace Windstream.Actors.Admission;

/// <summary>
/// The first stage of a service. The node stands by, outside the cluster, until the <see cref="AdmissionRule"/> lets it work. Its
/// heartbeat then keeps others waiting until its actors have stopped.
/// </summary>
public sealed class NodeAdmission(
    IServiceProvider services, ProductConfiguration configuration, IStateTable table, Database database, RunPolicy run,
    StartupStatus status, RetryPolicy retries, FailureKinds failures, FatalErrors fatalErrors, ILogger log)
    : IServiceStage
{
    private const string LatestKey = "configuration";

    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(2);

    private readonly LogThrottle _named = new(TimeSpan.FromMinutes(10));
    private string _address = "";

    public Task StartAsync(CancellationToken cancel) => BlockingWork.Start(() =>
    {
        Telemetry.Meter.CreateObservableGauge(
            "windstream.standby", () => status.IsStandingBy ? 1 : 0, description: "1 while the node differs from those that work.");
        if (database.IsShared)
        {
            Enter(services.GetRequiredService<ActorSystem>(), cancel);
        }

        retries.Execute(StateTable.Name, RecordConfiguration, cancel);
    });

    private ProductConfiguration? Latest() => table.Find(LatestKey) is { } row ? new(row.Parse(NodeConfiguration.Parser).Values) : null;

    private void RecordConfiguration()
    {
        var latest = Latest();
        if (latest?.Fingerprint == configuration.Fingerprint)
        {
            return;
        }

        table.Write(LatestKey, configuration.ToMessage());
        if (latest is not null)
        {
            log.Status($"The configuration changes from here on: {configuration.DifferencesFrom(latest)}.");
        }
    }

    private void Enter(ActorSystem system, CancellationToken cancel)
    {
        var self = Cluster.Get(system).SelfUniqueAddress;
        _address = $"{self.Address.Host}:{self.Address.Port} on {Environment.MachineName}";
        var node = new NodePresence
        {
            Version = StateRow.Version,
            Id = NodeTable.IncarnationOf(self),
            Address = _address,
            Configuration = configuration.ToMessage(),
        };
        var presence = new PresenceTable(table, database, run, node);
        var stopped = new CancellationTokenSource();
        system.RegisterOnTermination(() => Leave(presence, stopped));
        StandBy(presence, cancel);
        status.Standby = [];
        _ = fatalErrors.WatchAsync(BlockingWork.Start(() => KeepBeating(presence, stopped.Token)));
    }

    private void StandBy(PresenceTable presence, CancellationToken cancel)
    {
        using var wait = new LastingFault("The start of this node");
        Peer? lastRival = null;
        var contact = new DatabaseContact();
        while (retries.Execute(StateTable.Name, () => TryClaim(presence, contact), cancel) is { } peers)
        {
            // A rival may be a dead node whose heartbeat is still recent. Only one that has beaten since is worth naming.
            var rival = AdmissionRule.FindRival(configuration, peers);
            if (rival is not null && rival.Address == lastRival?.Address && rival.Heartbeats != lastRival.Heartbeats)
            {
                AnnounceStandby(AdmissionRule.Explain(configuration, rival));
            }

            lastRival = rival;
            wait.Report(status.IsStandingBy ? null : "nodes with another configuration are starting too");

            // Two that have claimed at once and stepped back must not do so again.
            cancel.WaitHandle.WaitOne(Random.Shared.Next(300, 700));
        }
    }

    /// <returns>Null when this node may work, and otherwise the other nodes.</returns>
    private List<Peer>? TryClaim(PresenceTable presence, DatabaseContact contact)
    {
        var peers = presence.ListPeers();
        var isJoining = peers.Exists(peer => peer.ClaimsWork);
        if ((contact.IsSteady() || isJoining) && AdmissionRule.MayClaim(configuration, peers, Latest()))
        {
            // Of two that claim at once, at least one sees the other here.
            presence.Beat(claimsWork: true);
            presence.RemoveDeadRivals();
            if (AdmissionRule.FindRival(configuration, presence.ListPeers()) is null)
            {
                return null;
            }
        }

        presence.Beat(claimsWork: false);
        return peers;
    }

    private void AnnounceStandby(string reason)
    {
        if (_named.IsDue(_address))
        {
            log.Warned($"This node, {_address}, stands by and gets no work until no node differs from it: {reason}.");
        }

        var wasStandingBy = status.IsStandingBy;
        status.Standby = [new(_address, reason, IsSelf: true)];
        if (!wasStandingBy)
        {
            log.Status("Ready. Only the API and the map are served.");
        }
    }

    private void KeepBeating(PresenceTable presence, CancellationToken stopped)
    {
        while (!stopped.WaitHandle.WaitOne(HeartbeatInterval))
        {
            try
            {
                lock (presence)
                {
                    stopped.ThrowIfCancellationRequested();
                    if (!presence.IsIntact())
                    {
                        break;
                    }

                    presence.Beat(claimsWork: true);
                }

                NameThoseStandingBy(presence.ListPeers());
            }
            catch (Exception error) when (failures.IsPassing(error))
            {
                // The journal's health check reports the outage.
            }
        }

        stopped.ThrowIfCancellationRequested();
        throw new IOException(
            "The database no longer has this node's heartbeat. It has been lost or restored, or nodes with another configuration have "
            + "taken over while this one was silent. Start the node again.");
    }

    private void NameThoseStandingBy(List<Peer> peers)
    {
        var self = new Peer(_address, configuration, ClaimsWork: true, Heartbeats: 0);
        status.Standby =
        [
            .. from peer in peers
            where peer.Configuration is { } other && other.Fingerprint != configuration.Fingerprint
            select new StandbyNode(peer.Address, AdmissionRule.Explain(peer.Configuration!, self), IsSelf: false),
        ];
        foreach (var node in status.Standby.Where(node => _named.IsDue(node.Address)))
        {
            log.Warned($"The node {node.Address} stands by and gets no work: {node.Reason}.");
        }
    }

    private static void Leave(PresenceTable presence, CancellationTokenSource stopped)
    {
        stopped.Cancel();
        var leaving = Task.Run(() =>
        {
            lock (presence)
            {
                presence.Leave();
            }
        });

        // Where the database is down, the row grows old instead.
        Task.WhenAny(leaving).Wait(HeartbeatInterval);
    }
}
