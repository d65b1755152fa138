using Windstream.Engine.Configuration;

namespace Windstream.Actors.Admission;

/// <summary>Another node that is alive.</summary>
/// <param name="Configuration">Null for a node of a release that does not state it.</param>
/// <param name="Heartbeats">Changes for as long as the node lives.</param>
internal sealed record Peer(string Address, ProductConfiguration? Configuration, bool ClaimsWork, long Heartbeats);

/// <summary>
/// Which nodes may work. All that work have one configuration, and it changes only when the last of them has gone. So a change takes
/// effect at one point of the log, and a node that is simply wrong waits for as long as any right one lives.
/// </summary>
internal static class AdmissionRule
{
    /// <summary>A node that works, or is about to, with another configuration.</summary>
    public static Peer? FindRival(ProductConfiguration own, IEnumerable<Peer> peers) =>
        peers.FirstOrDefault(peer => peer.ClaimsWork && peer.Configuration?.Fingerprint != own.Fingerprint);

    /// <param name="latest">What the latest products were made with.</param>
    public static bool MayClaim(ProductConfiguration own, IReadOnlyList<Peer> peers, ProductConfiguration? latest)
    {
        if (peers.Any(peer => peer.ClaimsWork))
        {
            return FindRival(own, peers) is null;
        }

        // Of those that wait, the configuration that has been in use comes first, and then the one that most nodes have.
        var chosen = peers.Select(peer => peer.Configuration?.Fingerprint).Append(own.Fingerprint)
            .CountBy(fingerprint => fingerprint ?? "")
            .OrderByDescending(group => group.Key == latest?.Fingerprint)
            .ThenByDescending(group => group.Value)
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .First();
        return chosen.Key == own.Fingerprint;
    }

    /// <summary>How a configuration differs from that of the node that works.</summary>
    public static string Explain(ProductConfiguration own, Peer working) => working.Configuration is { } other
        ? $"unlike {working.Address}, {own.DifferencesFrom(other)}"
        : $"{working.Address} runs an earlier release";
}
