namespace Windstream.Formats.Text;

/// <summary>Where a table stands in its file, judged from the first lines.</summary>
/// <param name="Header">The cells of the header; empty where there is none.</param>
/// <param name="Units">The cells of a row of units under the header; empty where there is none.</param>
/// <param name="FirstLine">Lines before this one are titles and headers.</param>
/// <param name="JoinsClock">Columns are separated by spaces, and so are the date and the clock of one column.</param>
internal sealed record TextLayout(char Separator, int Width, List<string> Header, List<string> Units, int FirstLine, bool JoinsClock)
{
    private const int LinesJudged = 400;

    public static TextLayout Of(string text, TextOptions options)
    {
        var lines = TextLines.Of(text).Take(LinesJudged).Select(line => (line.Number, Text: text.Substring(line.Start, line.Length))).ToList();
        var separator = SeparatorOf([.. lines.Select(line => line.Text)], options.Separator);
        var rows = lines.ConvertAll(line => new Row(line.Number, line.Text, separator));
        var data = rows.FindAll(row => !row.IsComment && row.Values > 0);
        if (data.Count == 0)
        {
            var only = rows.MaxBy(row => row.Filled);
            return new(separator, only?.Cells.Count ?? 0, only?.Cells ?? [], [], (only?.Number ?? 0) + 1, false);
        }

        // Titles may outnumber the rows of a short table, but they seldom hold more values.
        var typical = data.GroupBy(row => row.Cells.Count).MaxBy(group => group.Sum(row => row.Values * row.Values))!.ToList();
        var width = typical[0].Cells.Count;
        var fullest = typical.FindAll(row => row.Values == typical.Max(other => other.Values));
        var hasClock = separator == ' ' && JoinClock([.. fullest[0].Cells]).Count < width;
        var header = rows
            .Where(row => row.Number < fullest[fullest.Count / 2].Number && row.Values == 0 && !row.IsUnits)
            .Where(row => separator == ' ' ? row.Filled == width || (hasClock && row.Filled == width - 1) : 2 * row.Filled > fullest[0].Filled)
            .DistinctBy(row => row.Text)
            .OrderBy(row => Math.Abs(row.Cells.Count - width)).ThenByDescending(row => row.Filled)
            .ThenBy(row => row.IsComment).ThenByDescending(row => row.Number)
            .FirstOrDefault();
        if (header is null)
        {
            return new(separator, width, [], [],
                (typical.Find(row => row.Values >= Math.Min(2, fullest[0].Values)) ?? typical[0]).Number, false);
        }

        var units = rows.Find(row => row.Number > header.Number) is { IsUnits: true } below ? below : null;
        var joins = hasClock && header.Filled < width;
        return new(separator, header.Cells.Count, header.Cells, units?.Cells ?? [], (units ?? header).Number + 1, joins);
    }

    public static bool IsValue(string cell) => TextNumbers.IsNumber(cell) || TextTimes.LooksLikeTime(cell);

    public List<string> Split(ReadOnlySpan<char> line) =>
        JoinsClock ? JoinClock(TextLines.Split(line, Separator)) : TextLines.Split(line, Separator);

    private static List<string> JoinClock(List<string> cells)
    {
        if (cells.FindIndex(cell => cell.Contains(':', StringComparison.Ordinal)) is > 0 and var clock
            && TextTimes.LooksLikeTime(cells[clock - 1]))
        {
            cells[clock - 1] += " " + cells[clock];
            cells.RemoveAt(clock);
        }

        return cells;
    }

    private static char SeparatorOf(List<string> lines, TextSeparator chosen)
    {
        if (chosen != TextSeparator.Auto)
        {
            return ",;\t| "[(int)chosen - 1];
        }

        if (lines is [['s' or 'S', 'e', 'p', '=', var declared], ..])
        {
            return declared;
        }

        // These are seldom anything else, however many numbers stand in the text between them.
        var body = lines.FindAll(line => !TextLines.IsComment(line));
        bool Divides(char mark, string line) => TextLines.Split(line, mark).Count(cell => cell.Length > 0) > (mark == '\t' ? 1 : 2);
        if ("|;\t".FirstOrDefault(mark => body.Count(line => Divides(mark, line)) > 0.7 * body.Count) is not '\0' and var plain)
        {
            return plain;
        }

        // The right separator leaves the most digits in cells that read as values. Among equals the first wins.
        return ";\t|, ".MaxBy(separator => body.Sum(line => TextLines.Split(line, separator) is { Count: > 1 } cells
            ? cells.Where(IsValue).Sum(cell => cell.Count(char.IsAsciiDigit)) + (separator == ' ' ? 0 : 0.01)
            : separator == ' ' ? 0.001 : 0));
    }

    private sealed class Row
    {
        public Row(int number, string text, char separator)
        {
            (Number, Text, IsComment) = (number, text, TextLines.IsComment(text));
            Cells = TextLines.Split(IsComment ? text.TrimStart().TrimStart('#', '%', '!', '/') : text, separator);
            (Filled, Values) = (Cells.Count(cell => cell.Length > 0), Cells.Count(IsValue));
            IsUnits = Values == 0 && 2 * Cells.Count(TextColumn.IsUnit) > Filled;
        }

        public int Number { get; }

        public string Text { get; }

        public List<string> Cells { get; }

        public bool IsComment { get; }

        public bool IsUnits { get; }

        public int Filled { get; }

        public int Values { get; }
    }
}
