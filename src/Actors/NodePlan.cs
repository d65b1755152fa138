using Windstream.Actors.Clustering;
using Windstream.Actors.Journal;
using Windstream.Engine.Configuration;

namespace Windstream.Actors;

/// <summary>Where this node keeps its journal, and which cluster it joins.</summary>
public sealed record NodePlan
{
    /// <summary>Only nodes with the same name can form a cluster.</summary>
    public string SystemName { get; init; } = "windstream";

    /// <summary>Null where nothing is journalled.</summary>
    public Database? Database { get; init; }

    /// <summary>Null for a node that is alone and opens no port.</summary>
    public ClusterSettings? Cluster { get; init; }

    /// <summary>What all members must have in common. Null for a run, which no node can join.</summary>
    public ProductConfiguration? Configuration { get; init; }

    /// <summary>False for a node that lends its workers and keeps no windows.</summary>
    public bool KeepsWindows { get; init; } = true;
}
