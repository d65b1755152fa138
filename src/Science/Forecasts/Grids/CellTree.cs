using System.Numerics;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>
/// Finds places in a curvilinear grid. Blocks of cells are halved again and again, and each has a ball around its points. Unlike a walk
/// from cell to cell, this also copes with holes, bays and the poles.
/// </summary>
internal sealed class CellTree
{
    private const int LeafSide = 4;

    private readonly int _columns;
    private readonly int _rows;
    private readonly Vector3[] _points;
    private readonly float _widestCell;
    private readonly Block _root;

    public CellTree(Curvilinear grid)
    {
        _columns = grid.Columns;
        _rows = grid.Rows;
        _points = [.. Enumerable.Range(0, grid.Latitudes.Length).Select(index => ToVector(grid.Position(index)))];

        // Ocean models write 0 or -1 as the position of points that they leave out. A cell that reaches there is no cell.
        _widestCell = (float)(Math.Max(300, 5 * grid.SpacingKm) / GeoPoint.EarthRadiusKm);
        _root = Build(0, _columns - 1, 0, _rows - 1);
    }

    /// <summary>Null outside the grid.</summary>
    public CellPlace? Find(GeoPoint point) => Find(_root, ToVector(point), new(point));

    /// <summary>Gives the index, and the squared distance in kilometres, of every point within a radius of a place.</summary>
    public void VisitWithin(GeoPoint centre, double radiusKm, Action<int, double> visit) =>
        Visit(_root, ToVector(centre), (float)(radiusKm / GeoPoint.EarthRadiusKm), visit);

    private static Vector3 ToVector(GeoPoint point)
    {
        var (x, y, z) = point.ToVector();
        return new((float)x, (float)y, (float)z);
    }

    // Written out, because the rounding of the vector instructions differs between processors.
    private static float Distance(Vector3 a, Vector3 b)
    {
        var step = a - b;
        return MathF.Sqrt(step.X * step.X + step.Y * step.Y + step.Z * step.Z);
    }

    private Block Build(int left, int right, int bottom, int top)
    {
        var block = new Block(left, right, bottom, top);
        if (Math.Max(right - left, top - bottom) <= LeafSide)
        {
            var points = Indices(left, right, bottom, top).Select(index => _points[index]).Where(point => !float.IsNaN(point.X));
            return Enclosing(block, [.. points.Select(point => (point, 0f))]);
        }

        var (column, row) = ((left + right) / 2, (bottom + top) / 2);
        Block[] halves = right - left > top - bottom
            ? [Build(left, column, bottom, top), Build(column, right, bottom, top)]
            : [Build(left, right, bottom, row), Build(left, right, row, top)];
        var filled = halves.Where(half => half.Radius >= 0);
        return Enclosing(block, [.. filled.Select(half => (half.Centre, half.Radius))]) with { Halves = halves };
    }

    private static Block Enclosing(Block block, (Vector3 Centre, float Radius)[] parts)
    {
        if (parts.Length == 0)
        {
            return block;
        }

        var centre = parts.Aggregate(Vector3.Zero, (sum, part) => sum + part.Centre) / parts.Length;
        var radius = parts.Max(part => Distance(part.Centre, centre) + part.Radius);

        // The margin is for the bulge of the sphere between the points, and for places just beyond the edge.
        return block with { Centre = centre, Radius = radius * (1.02f + radius / 2) };
    }

    private IEnumerable<int> Indices(int left, int right, int bottom, int top) =>
        Enumerable.Range(bottom, top - bottom + 1).SelectMany(row => Enumerable.Range(row * _columns + left, right - left + 1));

    private CellPlace? Find(Block block, Vector3 point, in TangentPlane plane)
    {
        if (!(Distance(point, block.Centre) <= block.Radius))
        {
            return null;
        }

        if (block.Halves is [var first, var second])
        {
            return Find(first, point, plane) ?? Find(second, point, plane);
        }

        for (var row = block.Bottom; row < block.Top; row++)
        {
            for (var column = block.Left; column < block.Right; column++)
            {
                var at = row * _columns + column;
                var (a, b, c, d) = (_points[at], _points[at + 1], _points[at + _columns], _points[at + _columns + 1]);
                var width = MathF.Max(Distance(a, d), Distance(b, c));
                if (width <= _widestCell && Distance(point, a) <= 2 * width && plane.PlaceIn(a, b, c, d) is { } place)
                {
                    return place with { Column = column + place.Column, Row = row + place.Row };
                }
            }
        }

        return null;
    }

    private void Visit(Block block, Vector3 centre, float reach, Action<int, double> visit)
    {
        if (block.Radius < 0 || !(Distance(centre, block.Centre) <= block.Radius + reach))
        {
            return;
        }

        if (block.Halves is [var first, var second])
        {
            Visit(first, centre, reach, visit);
            Visit(second, centre, reach, visit);
            return;
        }

        // Neighbouring blocks share a line of points, which belongs to the later one.
        var right = block.Right == _columns - 1 ? block.Right : block.Right - 1;
        var top = block.Top == _rows - 1 ? block.Top : block.Top - 1;
        foreach (var index in Indices(block.Left, right, block.Bottom, top))
        {
            var distance = Distance(centre, _points[index]);
            if (distance <= reach)
            {
                visit(index, Math.Pow(distance * GeoPoint.EarthRadiusKm, 2));
            }
        }
    }

    /// <summary>The cells between two columns and two rows of points. The radius is negative where it has no position.</summary>
    private sealed record Block(int Left, int Right, int Bottom, int Top, Vector3 Centre = default, float Radius = -1)
    {
        public Block[]? Halves { get; init; }
    }
}
