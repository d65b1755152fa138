using Windstream.Science.Forecasts.Grids;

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
