using Windstream.Engine.Configuration;

namespace Windstream.Actors.Clustering;

internal static class ClusterRoles
{
    /// <summary>The node hosts entities. A node without this role only runs jobs.</summary>
    public const string Windows = "windows";

    /// <summary>The node's workers ask for jobs. Nodes of the first release do not, and would not understand an offer.</summary>
    public const string Workers = "workers";

    /// <summary>All members must have this role, or they would make different products.</summary>
    public static string Of(ProductConfiguration configuration) => $"configuration-{configuration.Fingerprint}";
}
