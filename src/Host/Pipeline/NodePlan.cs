using Windstream.Formats;

namespace Windstream.Host.Pipeline;

public enum NodeMode { Run, Serve, Replay }

/// <summary>What a command asks of the pipeline.</summary>
public sealed record NodePlan(NodeMode Mode, string Out, ProductFormats Formats)
{
    public const string LiveRun = "live";

    /// <summary>Names the journal's entries.</summary>
    public string RunName { get; init; } = LiveRun;

    /// <summary>Null where nothing is journalled.</summary>
    public Journal.Database? Database { get; init; }

    /// <summary>Null for a node that is alone and opens no port.</summary>
    public Clustering.ClusterSettings? Cluster { get; init; }

    public bool IsClustered => Cluster is not null;

    /// <summary>False for a node that lends its workers and keeps no windows.</summary>
    public bool KeepsWindows { get; init; } = true;

    public (DateTime From, DateTime To) Period { get; init; } = (DateTime.MinValue, DateTime.MaxValue);

    public bool Covers(Sinks.Product product) => product.End >= Period.From && product.Start < Period.To;
}
