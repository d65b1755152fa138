using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Actors.Clustering;

public sealed record ClusterSettings
{
    [Description("The address at which the other nodes reach this one. Set it when the nodes are on several machines.")]
    public string Host { get; init; } = "127.0.0.1";

    [Description("The address to listen on, where it differs from Host.")]
    public string? BindHost { get; init; }

    [Description("The port for the other nodes. 0 is any free one.")]
    [Range(0, 65535)]
    public int Port { get; init; }

    [Description(
        "Nodes to join, as host:port; the first founds the cluster. Without it, nodes find each other through their PostgreSQL database.")]
    public string[] Seeds { get; init; } = [];

    [Description("How long a node may be silent before it is suspected.")]
    [Range(typeof(TimeSpan), "00:00:01", "00:10:00")]
    public TimeSpan AcceptablePause { get; init; } = TimeSpan.FromSeconds(4);

    [Description(
        "How long the suspicion must stand before the majority removes the rest. Akka advises 10 s for 10 nodes, and 20 s for 100.")]
    [Range(typeof(TimeSpan), "00:00:02", "00:10:00")]
    public TimeSpan StableAfter { get; init; } = TimeSpan.FromSeconds(7);

    [Description(
        "This node's certificate, as a PEM file; any intermediates follow it. With it, the nodes speak TLS and accept only each other.")]
    public string? Certificate { get; init; }

    [Description("The certificate's private key, as a PEM file, unless it is in the same file.")]
    public string? CertificateKey { get; init; }

    [Description(
        "The PEM file of the authority that signed the nodes' certificates, with any intermediates that they lack. "
        + "Without it, all nodes must have the same certificate.")]
    public string? CertificateAuthority { get; init; }
}
