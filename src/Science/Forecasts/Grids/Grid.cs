using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>
/// Points in rows of ascending y, each in ascending x; values are stored in that order. Rows may differ in length, which
/// makes regular, Gaussian and reduced grids one kind.
/// </summary>
public sealed class Grid
{
    /// <summary>A global grid of 0.04 degrees has 41 million points.</summary>
    public const int MaximumPoints = 50_000_000;

    public const int MaximumSide = 100_000;

    internal const double KmPerDegree = GeoPoint.EarthRadiusKm * Math.PI / 180;

    private readonly GridAxis[] _rows;
    private readonly int[] _rowStarts;

    /// <param name="rows">One axis for each y, or one for all.</param>
    /// <exception cref="InvalidDataException">The grid cannot be true, or is over the limit.</exception>
    public Grid(Projection projection, GridAxis y, IReadOnlyList<GridAxis> rows)
    {
        CheckSize(y.Count, rows.Count == 1 ? (long)rows[0].Count * y.Count : rows.Sum(row => (long)row.Count));
        if ((rows.Count != 1 && rows.Count != y.Count) || (projection.IsAngular && (y.First < -90.01 || y[y.Count - 1] > 90.01)))
        {
            throw new InvalidDataException($"a grid of {y.Count} rows from {y.First} to {y[y.Count - 1]} cannot be true");
        }

        (Projection, Y, Rows) = (projection, y, rows);
        _rows = rows.Count == 1 ? [.. Enumerable.Repeat(rows[0], y.Count)] : [.. rows];
        _rowStarts = new int[y.Count + 1];
        for (var row = 0; row < y.Count; row++)
        {
            _rowStarts[row + 1] = _rowStarts[row] + _rows[row].Count;
        }

        if (projection is Curvilinear points && (points.Rows != y.Count || rows.Any(row => row.Count != points.Columns)))
        {
            throw new InvalidDataException($"a grid of {PointCount} points has {points.Latitudes.Length} positions");
        }

        Geometry = HashOf(projection, rows.Prepend(y));
    }

    public Projection Projection { get; }

    public GridAxis Y { get; }

    /// <summary>One axis for each y, or one for all.</summary>
    public IReadOnlyList<GridAxis> Rows { get; }

    public int PointCount => _rowStarts[^1];

    /// <summary>The distance between rows.</summary>
    public double SpacingKm => Y.Step * (Projection.IsAngular ? KmPerDegree : 1);

    /// <summary>The same for grids with the same extent and number of points.</summary>
    public string Key => field ??= RoundedHash();

    /// <summary>The same only for grids whose points are exactly the same.</summary>
    internal UInt128 Geometry { get; }

    /// <summary>A grid in longitude and latitude from its south-west point.</summary>
    public static Grid Regular(double west, double south, double step, int columns, int rows) =>
        new(new Geographic(), new(south, step, rows), [new(west, step, columns, isLongitude: true)]);

    /// <summary>For a reader to call before it allocates anything.</summary>
    public static void CheckSize(long side, long points)
    {
        if (side is < 1 or > MaximumSide || points is < 1 or > MaximumPoints)
        {
            throw new InvalidDataException(
                $"the grid claims {points} points with a side of {side}; the limits are {MaximumPoints} and {MaximumSide}");
        }
    }

    /// <summary>The four points around a place. False outside the grid.</summary>
    internal bool TryLocate(GeoPoint point, out GridCell cell)
    {
        cell = default;
        var (x, y) = Projection.ToGrid(point);
        if (!Y.TryLocate(y, out var south, out var north, out var up))
        {
            // A global grid without points on the poles covers them with its outermost rows.
            south = north = y < Y.First ? 0 : Y.Count - 1;
            if (!ReachesOverPole(south, y))
            {
                return false;
            }
        }

        (south, north) = (up == 1 ? north : south, up == 0 ? south : north);
        if (!_rows[south].TryLocate(x, out var southWest, out var southEast, out var southRight))
        {
            return false;
        }

        var (northWest, northEast, northRight) = (southWest, southEast, southRight);
        if (_rows[north] != _rows[south] && !_rows[north].TryLocate(x, out northWest, out northEast, out northRight))
        {
            return false;
        }

        cell = new(
            y,
            up,
            new(south, _rowStarts[south], southWest, southEast, southRight),
            new(north, _rowStarts[north], northWest, northEast, northRight));
        return true;
    }

    /// <summary>The square of the distance from a located place to a corner of its cell, in the grid's own unit.</summary>
    internal double SquaredDistance(in GridCell cell, int corner)
    {
        var side = corner < 2 ? cell.South : cell.North;
        var alongRow = (corner % 2 == 0 ? side.Right : 1 - side.Right) * _rows[side.Row].Step;
        var (dx, dy) = (alongRow * (Projection.IsAngular ? Math.Max(1e-3, double.CosPi(cell.Y / 180)) : 1), cell.Y - Y[side.Row]);
        return dx * dx + dy * dy;
    }

    /// <summary>Gives the index, and the squared distance in kilometres, of every point within a radius of a place.</summary>
    internal void VisitWithin(GeoPoint centre, double radiusKm, Action<int, double> visit)
    {
        if (Projection is Curvilinear curvilinear)
        {
            curvilinear.VisitWithin(centre, radiusKm, visit);
            return;
        }

        var (x, y) = Projection.ToGrid(centre);
        var north = Projection.IsAngular ? default : Projection.Northward(centre);
        var kmPerUnit = Projection.IsAngular ? KmPerDegree : 1 / double.Hypot(north.X, north.Y);
        var reach = radiusKm / kmPerUnit;
        for (int row = Y.Nearest(y - reach), lastRow = Y.Nearest(y + reach); row <= lastRow; row++)
        {
            var (axis, dy) = (_rows[row], Y[row] - y);
            if (axis.Count == 0 || !(Math.Abs(dy) <= reach))
            {
                continue;
            }

            // Outwards from the nearest point, east and then west. On the sphere this is the haversine formula for a short arc.
            var shrink = Projection.IsAngular ? double.CosPi(y / 180) * double.CosPi(Y[row] / 180) : 1;
            var (nearest, left) = (axis.Nearest(x), axis.Circle > 0 ? axis.Circle : axis.Count);
            for (var direction = 1; direction >= -1; direction -= 2)
            {
                for (var next = direction > 0 ? nearest : nearest - 1; left > 0; next += direction, left--)
                {
                    var column = next < 0 ? next + axis.Circle : next >= axis.Circle ? next - axis.Circle : next;
                    var dx = column < 0 || column >= axis.Count ? double.NaN
                        : Projection.IsAngular ? Chord(Angles.Wrap180(axis[column] - x))
                        : axis[column] - x;
                    var squared = dy * dy + shrink * dx * dx;
                    if (!(squared <= reach * reach))
                    {
                        break;
                    }

                    visit(_rowStarts[row] + column, squared * kmPerUnit * kmPerUnit);
                }
            }
        }
    }

    private string RoundedHash()
    {
        var (middle, probe) = (_rows[_rows.Length / 2], Projection.Fingerprint(new(45, 10)));
        double[] traits = [PointCount, Y.Count, Y.First, Y[Y.Count - 1], Angles.Wrap360(middle.First), middle.Step, probe.X, probe.Y];
        long[] rounded = [.. traits.Select(trait => (long)Math.Round(trait * 100))];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(rounded.AsSpan())), 0, 6);
    }

    private static UInt128 HashOf(Projection projection, IEnumerable<GridAxis> axes)
    {
        var (probe, otherProbe) = (projection.Fingerprint(new(45, 10)), projection.Fingerprint(new(-20, 130)));
        var coordinates = axes.SelectMany(axis => axis.IsEven
            ? [axis.Count, axis.First, axis.Step]
            : Enumerable.Range(0, axis.Count).Select(index => axis[index]).Prepend(-axis.Count));
        double[] traits = [probe.X, probe.Y, otherProbe.X, otherProbe.Y, .. coordinates];
        return BitConverter.ToUInt128(SHA256.HashData(MemoryMarshal.AsBytes(traits.AsSpan())));
    }

    /// <summary>Whether a row goes round the globe within a step of the pole, and a latitude lies between the two.</summary>
    private bool ReachesOverPole(int row, double latitude) =>
        _rows[row].Circle > 0 && Math.Abs(latitude) <= 90 && Math.Abs(latitude) >= Math.Abs(Y[row])
        && 90 - Math.Sign(latitude) * Y[row] <= Y.Step;

    // Of an arc, both in degrees. Below two degrees they differ by less than one part in 10,000.
    private static double Chord(double arc) => Math.Abs(arc) < 2 ? arc : 360 / Math.PI * double.SinPi(arc / 360);
}
