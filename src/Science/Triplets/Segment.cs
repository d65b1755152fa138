using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Science.Triplets;

/// <summary>Where a block came from.</summary>
public sealed record SegmentOrigin(string Identity, string Source, string Station);

/// <summary>What has to be remembered of a block after its nodes have been dealt with.</summary>
/// <param name="Generated">The places of the nodes that became complete with it.</param>
/// <param name="Spare">Its other nodes that have a usable beam, which a later segment may borrow.</param>
public sealed record Segment(SegmentOrigin Origin, DateTime Start, DateTime End, GeoPoint[] Generated, SwathNode[] Spare)
{
    /// <summary>
    /// Stations date the same ground a few minutes apart at most, since an ERS segment has one time for 500 km. The next
    /// orbit comes after 100 minutes.
    /// </summary>
    public static TimeSpan SamePass { get; } = TimeSpan.FromMinutes(15);

    private SphericalCap? _extent;

    public SphericalCap Extent =>
        _extent ??= SphericalCap.Around([.. Generated.Concat(Spare.Select(node => node.Position)).Select(point => point.ToVector())]);

    /// <summary>Whether it may hold a node of the same pass within the distance of that area.</summary>
    public bool IsNear(DateTime start, DateTime end, SphericalCap area, double distanceKm) =>
        Start <= end + SamePass && End >= start - SamePass && Extent.Reaches(area, distanceKm);
}
