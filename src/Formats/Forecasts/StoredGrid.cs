using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>A grid, and the order in which a file stores its values.</summary>
internal sealed record StoredGrid(Grid Grid)
{
    public bool XDescends { get; init; }

    public bool YDescends { get; init; }

    /// <summary>Whether y varies fastest.</summary>
    public bool ByColumns { get; init; }

    /// <summary>Whether every second line runs the other way.</summary>
    public bool Alternates { get; init; }

    /// <param name="x">In the file's order, like y.</param>
    /// <exception cref="InvalidDataException">The coordinates are not in order.</exception>
    public static StoredGrid Through(Projection projection, double[] x, double[] y)
    {
        // Longitudes may jump at the date line or at Greenwich.
        for (var i = 1; projection.IsAngular && i < x.Length; i++)
        {
            x[i] += 360 * Math.Round((x[i - 1] + Angles.Wrap180(x[i] - x[i - 1]) - x[i]) / 360);
        }

        static GridAxis Ascending(double[] points, bool isLongitude) =>
            GridAxis.Through(points[0] > points[^1] ? [.. points.Reverse()] : points, isLongitude);

        return new(new Grid(projection, Ascending(y, false), [Ascending(x, projection.IsAngular)]))
        {
            XDescends = x[0] > x[^1],
            YDescends = y[0] > y[^1],
        };
    }

    /// <summary>Whether the first or the last stored point lies within half a cell of a position. True for no position.</summary>
    public bool HasCornerAt(GeoPoint position, bool isLast)
    {
        bool IsAtEnd(GridAxis axis, bool descends, double coordinate) =>
            axis.Distance(descends == isLast ? 0 : axis.Count - 1, coordinate) < axis.Step / 2;

        var (x, y) = Grid.Projection.ToGrid(position);
        return !position.IsValid || (IsAtEnd(Grid.Rows[0], XDescends, x) && IsAtEnd(Grid.Y, YDescends, y));
    }

    /// <summary>Into the grid's own order.</summary>
    public float[] Arrange(double[] stored)
    {
        if (stored.Length != Grid.PointCount)
        {
            throw new BadInputException($"{stored.Length} values for {Grid.PointCount} grid points");
        }

        var (values, rows) = (new float[stored.Length], Grid.Y.Count);
        for (int line = 0, start = 0; line < rows; line++)
        {
            // A line is a row in the file's order; `start` counts the values of those before it.
            var length = Grid.Rows[Grid.Rows.Count == 1 ? 0 : YDescends ? rows - 1 - line : line].Count;
            var row = values.AsSpan(YDescends ? values.Length - start - length : start, length);
            for (var i = 0; i < length; i++)
            {
                var index = ByColumns ? i * rows + (Alternates && i % 2 == 1 ? rows - 1 - line : line)
                    : start + (Alternates && line % 2 == 1 ? length - 1 - i : i);
                row[XDescends ? length - 1 - i : i] = (float)stored[index];
            }

            start += length;
        }

        return values;
    }
}
