namespace Windstream.Formats.Text;

/// <summary>Columns of directions, in degrees or as points of the compass.</summary>
public static class DirectionColumns
{
    // Stands for a cell that cannot be read, which is then named like any other value beyond 360.
    private const double NoDirection = 361;

    private static readonly string[] Points =
        ["n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"];

    /// <summary>Degrees from 0 to 360. A cell that is no direction is missing and is named, and the rest of its row is kept.</summary>
    public static double[] Directions(this TextTable table, TextColumn? column)
    {
        if (column is null)
        {
            return table.Numbers(null);
        }

        var cells = table.Texts(column);
        var degrees = NumberColumns.Read(table, column, cell => InWords(cell) ?? NoDirection);
        var isInRadians = TextUnits.Simplify(column.Unit) is "rad" or "radian" or "radians";
        var odd = new List<int>();
        for (var row = 0; row < degrees.Length; row++)
        {
            degrees[row] = isInRadians && InWords(cells[row]) is null ? double.RadiansToDegrees(degrees[row]) : degrees[row];
            if (degrees[row] is < 0 or > 360)
            {
                // NDBC writes 999 for a missing direction, and SYNOP 990 for a variable one.
                odd.AddRange(degrees[row] is 999 or 990 ? [] : [row]);
                degrees[row] = double.NaN;
            }
        }

        if (odd.Count > 0)
        {
            var more = odd.Count > 1 ? $", nor are {odd.Count - 1} more" : "";
            table.Assume($"line {table.LineOf(odd[0])}: '{TextTable.Shorten(cells[odd[0]])}' in column '{column.Title}' is no direction "
                + $"from 0 to 360 or English compass point{more}; it counts as missing");
        }

        return degrees;
    }

    private static double? InWords(string cell)
    {
        if (cell.EndsWith('°'))
        {
            return TextNumbers.Parse(cell[..^1].Trim(), DecimalMark.Point);
        }

        var letters = TextUnits.Simplify(cell)
            .Replace("north", "n", StringComparison.Ordinal).Replace("east", "e", StringComparison.Ordinal)
            .Replace("south", "s", StringComparison.Ordinal).Replace("west", "w", StringComparison.Ordinal);
        return letters is "vrb" or "var" or "variable" or "calm" ? double.NaN
            : Array.IndexOf(Points, letters) is >= 0 and var point ? point * 22.5
            : null;
    }
}
