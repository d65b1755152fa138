using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Actors.Alone;
using Windstream.Actors.Clustering;
using Windstream.Actors.Clustering.Tls;
using Windstream.Engine.Hosting;

namespace Windstream.Actors;

/// <summary>The actor system's configuration, for a node alone or in a cluster.</summary>
internal static class AkkaSetup
{
    private static readonly string Common = $$"""
        akka {
          actor.provider = cluster
          stdout-loglevel = OFF
          log-dead-letters = off
          log-dead-letters-during-shutdown = off
          coordinated-shutdown {
            run-by-clr-shutdown-hook = off
            phases.cluster-sharding-shutdown-region.timeout = {{ShutdownBudget.ShardRegion.TotalSeconds}}s
          }
          cluster.sharding {
            handoff-timeout = {{ShutdownBudget.ShardHandOff.TotalSeconds}}s
            entity-restart-backoff = 1s
            shard-failure-backoff = 1s
            coordinator-failure-backoff = 1s
            rebalance-interval = 5s
          }
          persistence {
            # An entity that could not write stops, and the feeder's next attempt starts it again. That should not take long.
            journal-plugin-fallback.circuit-breaker { reset-timeout = 2s, call-timeout = 15s }
            # The SQL journal marks entries with the node that wrote them, not the entity. When a window returns to a node, the
            # filter would discard its later entries as a dead writer's. The journal's unique key already keeps those out.
            journal-plugin-fallback.replay-filter.mode = off
            snapshot-store-plugin-fallback.circuit-breaker { reset-timeout = 2s, call-timeout = 30s }
          }
        }
        """;

    private static readonly string Alone = $$"""
        akka {
          remote {
            enabled-transports = [akka.remote.alone]
            alone { transport-class = "{{typeof(NoTransport).AssemblyQualifiedName}}", applied-adapters = [] }
            flush-wait-on-shutdown = 0s
          }
          cluster {
            periodic-tasks-initial-delay = 0s
            leader-actions-interval = 100ms
            sharding.retry-interval = 50ms
            downing-provider-class = ""
          }
          # There is nobody to hand over to, and by default finding that out takes a second.
          cluster.singleton.hand-over-retry-interval = 20ms
        }
        """;

    public static void Configure(AkkaConfigurationBuilder akka, IServiceProvider services, LogLevel logLevel)
    {
        var plan = services.GetRequiredService<NodePlan>();
        akka.ConfigureLoggers(loggers =>
        {
            loggers.LogLevel = logLevel switch
            {
                <= LogLevel.Debug => Akka.Event.LogLevel.DebugLevel,
                LogLevel.Information => Akka.Event.LogLevel.InfoLevel,
                _ => plan.Cluster is null ? Akka.Event.LogLevel.ErrorLevel : Akka.Event.LogLevel.WarningLevel,
            };
            loggers.ClearLoggers().AddLoggerFactory();
        });
        akka.WithPipeline(services);
        plan.Database?.Configure(akka);
        if (plan.Cluster is not null)
        {
            ConfigureCluster(akka, plan.Cluster, services);
        }

        string[] roles = plan.KeepsWindows ? [ClusterRoles.Windows, ClusterRoles.Workers] : [ClusterRoles.Workers];
        if (plan.Configuration is { } configuration)
        {
            roles = [.. roles, ClusterRoles.Of(configuration)];
        }

        string[] sections =
        [
            Common,
            plan.Cluster is null ? Alone : "",
            plan.Database is null ? WithoutJournal(services.GetRequiredService<ScratchFolder>().Path) : "",
            $"akka.cluster.roles = [{string.Join(", ", roles)}]",
        ];
        akka.AddHocon(string.Join('\n', sections), HoconAddMode.Prepend);
    }

    private static string WithoutJournal(string scratch) => $$"""
        akka.persistence {
          journal { plugin = akka.persistence.journal.none, none.class = "{{typeof(NoJournal).AssemblyQualifiedName}}" }
          snapshot-store { plugin = akka.persistence.snapshot-store.local, local.dir = {{Hocon.Quoted(scratch)}} }
        }
        """;

    private static void ConfigureCluster(AkkaConfigurationBuilder akka, ClusterSettings cluster, IServiceProvider services)
    {
        akka.AddHocon(
            $$"""
            akka {
              remote {
                retry-gate-closed-for = 1s
                dot-netty.tcp {
                  hostname = {{Hocon.Quoted(cluster.BindHost ?? cluster.Host)}}
                  public-hostname = {{Hocon.Quoted(cluster.Host)}}
                  port = {{cluster.Port}}
                  # The dispatcher keeps a job that would not fit on its own node.
                  maximum-frame-size = {{TlsLink.LargestFrame}}b
                  send-buffer-size = 2MiB
                  receive-buffer-size = 2MiB
                }
              }
              cluster {
                gossip-interval = 500ms
                leader-actions-interval = 500ms
                seed-node-timeout = 2s
                allow-weakly-up-members = off
                failure-detector.acceptable-heartbeat-pause = {{(int)cluster.AcceptablePause.TotalMilliseconds}}ms
                downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
                split-brain-resolver {
                  active-strategy = keep-majority
                  keep-majority.role = {{ClusterRoles.Windows}}
                  stable-after = {{(int)cluster.StableAfter.TotalMilliseconds}}ms
                }
                # Short, because a removed node that writes on collides with the journal's unique key and stops.
                down-removal-margin = 2s
                sharding.retry-interval = 500ms
                singleton.hand-over-retry-interval = 500ms
              }
            }
            """,
            HoconAddMode.Prepend);
        if (cluster.Certificate is not null)
        {
            akka.AddSetup(new TlsSetup(cluster, services.GetRequiredService<ILogger>()));
            akka.AddHocon(TlsSetup.Hocon, HoconAddMode.Prepend);
        }

        services.GetRequiredService<IClusterFormation>().Configure(akka);
    }
}
