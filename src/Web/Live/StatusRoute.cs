using Windstream.Engine.Hosting;
using Windstream.Web.Api;
using Windstream.Web.Catalogue;
using Windstream.Web.Http;

namespace Windstream.Web.Live;

/// <summary>The figures that the page shows beside the map, and whether the map must be drawn again.</summary>
internal sealed class StatusRoute(
    ProductCatalogue catalogue, ProductContents contents, StationTimes stations, IClusterNode node, StartupStatus startup,
    StallMonitor monitor)
{
    private const int RecentProducts = 5;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private CatalogueSummary? _cachedSummary;

    public object Describe()
    {
        var entries = catalogue.Entries;
        var summary = _cachedSummary;
        if (summary is null || !ReferenceEquals(summary.Entries, entries))
        {
            summary = Summarise(entries);
            _cachedSummary = summary;
        }

        return new
        {
            Now = DateTime.UtcNow,
            Listing = !catalogue.Listed.IsCompleted,
            summary.Edition,
            summary.Earliest,
            summary.Latest,
            summary.Satellites,
            summary.Recent,
            summary.Quality,
            Stations = stations.Summarise(),
            Members = node.Members.Select(Describe),
            Standby = startup.Standby.Select(other => new { other.Address, other.Reason, Self = other.IsSelf }),
            Stalls = monitor.Stalls.Select(stall => new { stall.What, stall.Cause, Seconds = (long)stall.Duration.TotalSeconds }),
        };
    }

    // The service may be processing old data, so the latest time comes from the winds written last, not from the clock. A pass
    // that comes late does not move it back, and a wrong time in the far future counts only until the next product is written.
    private static DateTime? LatestDataTime(List<CatalogueEntry> shown)
    {
        var leading = shown.Exists(entry => entry.IsWinds) ? shown.FindAll(entry => entry.IsWinds) : shown;
        var last = leading.MaxBy(entry => entry.Written);
        return last is null ? null : leading.Where(entry => entry.End < last.End + Day).Max(entry => entry.End);
    }

    private CatalogueSummary Summarise(IEnumerable<CatalogueEntry> entries)
    {
        var shown = entries.Where(entry => entry.IsOnMap).ToList();
        var latest = LatestDataTime(shown);
        var recent = shown.OrderByDescending(entry => entry.Written).Take(RecentProducts);
        var sumOfWriteTimes = shown.Aggregate(0L, (sum, entry) => unchecked(sum + entry.Written.Ticks));
        return new(
            entries,
            Edition: $"{shown.Count}-{sumOfWriteTimes:x}",
            Earliest: shown.FirstOrDefault()?.Start,
            Latest: latest,
            Satellites: [.. shown.Select(entry => entry.Satellite).Distinct().Order(StringComparer.Ordinal)],
            Recent: [.. recent.Select(Describe)],
            Quality: [.. CountsOfLastDay(shown, latest)]);
    }

    private static IEnumerable<object> CountsOfLastDay(List<CatalogueEntry> shown, DateTime? latest) => shown
        .Where(entry => entry.IsWinds && entry.End <= latest && entry.End > latest - Day)
        .GroupBy(entry => entry.Satellite)
        .OrderBy(group => group.Key, StringComparer.Ordinal)
        .Select(group => new { Satellite = group.Key, Counts = group.Aggregate(default(WindCounts), (sum, entry) => sum + entry.Counts) });

    private object Describe(CatalogueEntry entry) => new
    {
        Id = entry.Path,
        entry.Family,
        entry.Satellite,
        entry.Start,
        entry.End,
        Bbox = ApiJson.Box(entry.Area),
        entry.Written,
        Source = SourceOf(entry),
    };

    // A wind product's own input comes first, before those that supplied missing beams. A window's newest comes last.
    private string? SourceOf(CatalogueEntry entry)
    {
        var sources = contents.Describe(entry.Path) is { } product ? WindFeature.Sources(product) : [];
        return entry.IsWinds ? sources.FirstOrDefault() : sources.LastOrDefault();
    }

    private static object Describe(NodeStatus member) =>
        new { Address = member.Address ?? "single node", member.Status, Leader = member.IsLeader, Self = member.IsSelf };

    /// <param name="Entries">The state of the catalogue that the rest was worked out from.</param>
    /// <param name="Edition">Changes with the products, and is the same on every node.</param>
    private sealed record CatalogueSummary(
        object Entries, string Edition, DateTime? Earliest, DateTime? Latest, string[] Satellites, object[] Recent, object[] Quality);
}
