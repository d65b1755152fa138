using Akka.Actor.Setup;
using Microsoft.Extensions.Logging;

namespace Windstream.Actors.Clustering.Tls;

/// <summary>What <see cref="TlsTransport"/> needs. Akka makes the transport itself, so this reaches it through the actor system.</summary>
internal sealed class TlsSetup(ClusterSettings cluster, ILogger log) : Setup
{
    /// <summary>Puts the transport in the place of Akka's own.</summary>
    public static readonly string Hocon = $$"""
        akka.remote {
          enabled-transports = [akka.remote.tls]
          tls { transport-class = "{{typeof(TlsTransport).AssemblyQualifiedName}}", applied-adapters = [] }
        }
        """;

    public ClusterSettings Cluster => cluster;

    public ILogger Log => log;

    public NodeCertificates Certificates { get; } = NodeCertificates.Load(cluster);

    /// <summary>For connecting, and again for the handshake. Together they stay below the 15 s after which Akka gives up.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(7);
}
