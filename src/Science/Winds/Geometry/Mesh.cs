using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Windstream.Science.Winds.Geometry;

/// <summary>Two neighbouring nodes. From is less than To.</summary>
internal readonly record struct Link(int From, int To);

/// <summary>
/// Nodes joined to their neighbours by position alone, so that rows from unsynchronised grids, gaps and thinned context all fit.
/// Each node links to the nearest one in each of four directions, and is found from the other four.
/// </summary>
internal sealed class Mesh
{
    private const int Sectors = 4;

    /// <summary>Bounds on the work for damaged input, whose nodes may be spread over the globe or piled on one spot.</summary>
    private const int MaxBucketsPerSide = 512, MaxSearched = 24;

    private readonly Link[] _links;

    private readonly int _linkCount;

    /// <param name="reachKm">The longest link.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mesh(ReadOnlySpan<Place> places, float reachKm, Scratch scratch)
    {
        var (low, high) = Bounds(places);
        var bucketKm = Math.Max(reachKm, Math.Max(high.X - low.X, high.Y - low.Y) / MaxBucketsPerSide);
        int columns = (int)((high.X - low.X) / bucketKm) + 3, rows = (int)((high.Y - low.Y) / bucketKm) + 3;
        int[] buckets = scratch.Rent<int>(places.Length), starts = scratch.Rent<int>(columns * rows + 2);
        for (var i = 0; i < places.Length; i++)
        {
            var cell = (places[i].Position - low) / bucketKm;
            buckets[i] = ((int)cell.Y + 1) * columns + (int)cell.X + 1;
            starts[buckets[i] + 2]++;
        }

        for (var bucket = 2; bucket < columns * rows + 2; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        var sorted = scratch.Rent<(Vector2 Position, int Node)>(places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            sorted[starts[buckets[i] + 1]++] = (places[i].Position, i);
        }

        _links = scratch.Rent<Link>(places.Length * Sectors);
        Span<(float Squared, int Node)> nearest = stackalloc (float, int)[Sectors];
        for (var i = 0; i < places.Length; i++)
        {
            nearest[0] = nearest[1] = nearest[2] = nearest[3] = (reachKm * reachKm, -1);
            for (var middle = buckets[i] - columns; middle <= buckets[i] + columns; middle += columns)
            {
                var run = sorted.AsSpan(starts[middle - 1], Math.Min(starts[middle + 2] - starts[middle - 1], 3 * MaxSearched));
                foreach (var (position, node) in run)
                {
                    var step = position - places[i].Position;
                    var squared = step.X * step.X + step.Y * step.Y;
                    if (squared < reachKm * reachKm && SectorOf(step) is >= 0 and var sector && squared < nearest[sector].Squared)
                    {
                        nearest[sector] = (squared, node);
                    }
                }
            }

            foreach (var (_, node) in nearest)
            {
                if (node >= 0)
                {
                    _links[_linkCount++] = new(Math.Min(i, node), Math.Max(i, node));
                }
            }
        }
    }

    public ReadOnlySpan<Link> Links => _links.AsSpan(0, _linkCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vector2 Low, Vector2 High) Bounds(ReadOnlySpan<Place> places)
    {
        var (low, high) = (places[0].Position, places[0].Position);
        foreach (var place in places)
        {
            (low, high) = (Vector2.MinNative(low, place.Position), Vector2.MaxNative(high, place.Position));
        }

        return (low, high);
    }

    /// <summary>Each pass adds the values of a node's neighbours to its own. A lane that starts at 1 ends as the sum of the weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddNeighbours(Span<Vector128<float>> values, int passes, Scratch scratch)
    {
        var before = scratch.Rent<Vector128<float>>(values.Length);
        for (var pass = 0; pass < passes; pass++)
        {
            values.CopyTo(before);
            foreach (var link in Links)
            {
                values[link.From] += before[link.To];
                values[link.To] += before[link.From];
            }
        }
    }

    /// <summary>Sectors are 45 degrees wide and centred on 0, 45, 90 and 135 degrees. The other half of the plane gives -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SectorOf(Vector2 step)
    {
        const float Tan = 0.41421356f;
        return step.Y <= -Tan * step.X ? -1 : step.Y < Tan * step.X ? 0 : step.X > Tan * step.Y ? 1 : step.X > -Tan * step.Y ? 2 : 3;
    }
}
