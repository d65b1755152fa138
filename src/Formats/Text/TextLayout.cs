namespace Windstream.Formats.Text;

/// <summary>Where a table stands in its file, judged from the first lines.</summary>
/// <param name="Header">The cells of the header; empty where there is none.</param>
/// <param name="Units">The cells of a row of units under the header; empty where there is none.</param>
/// <param name="FirstLine">Lines before this one are titles and headers.</param>
/// <param name="JoinsClock">Columns are separated by spaces, and so are the date and the clock of one column.</param>
internal sealed record TextLayout(char Separator, int Width, List<string> Header, List<string> Units, int FirstLine, bool JoinsClock)
{
    private const int LinesJudged = 400;

    /// <summary>Some programs leave out empty cells at the end of a row. Between spaces there is no telling which are absent.</summary>
    public int FewestCells => Separator != ' ' ? 0 : HasOptionalTide(Header) ? Width - 1 : Width;

    public static TextLayout Of(string text, TextOptions options)
    {
        var lines = TextLines.Of(text).Take(LinesJudged)
            .Select(line => (line.Number, Text: text.Substring(line.Start, line.Length))).ToList();
        var separator = TextSeparators.Of([.. lines.Select(line => line.Text)], options.Separator);
        var rows = lines.ConvertAll(line => new Row(line.Number, line.Text, separator));
        var data = rows.FindAll(row => !row.IsComment && row.Values > 0);
        if (data.Count == 0)
        {
            var only = rows.MaxBy(row => row.Filled);
            return new(separator, only?.Cells.Count ?? 0, only?.Cells ?? [], [], (only?.Number ?? 0) + 1, false);
        }

        // Titles may outnumber the rows of a short table, but they seldom hold more values.
        var typical = data.GroupBy(row => row.Cells.Count).MaxBy(group => group.Sum(row => row.Values * row.Values))!.ToList();
        var (width, mostValues) = (typical[0].Cells.Count, typical.Max(row => row.Values));
        var fullest = typical.FindAll(row => row.Values == mostValues);
        var hasClock = separator == ' ' && JoinClock([.. fullest[0].Cells]).Count < width;
        bool IsWideEnough(Row row) => separator != ' ' ? 2 * row.Filled > fullest[0].Filled
            : row.Filled == width || (hasClock && row.Filled == width - 1) || (HasOptionalTide(row.Cells) && row.Filled == width + 1);

        var above = rows.Where(row => row.Number < fullest[fullest.Count / 2].Number);
        if (LikeliestHeader(above.Where(IsWideEnough), width) is not { } header)
        {
            var first = typical.Find(row => row.Values >= Math.Min(2, mostValues))!;
            return new(separator, width, [], [], first.Number, false);
        }

        var units = rows.Find(row => row.Number > header.Number) is { IsUnits: true } below ? below : null;
        var joins = hasClock && header.Filled < width;
        return new(separator, header.Cells.Count, header.Cells, units?.Cells ?? [], (units ?? header).Number + 1, joins);
    }

    public static bool IsValue(string cell) =>
        TextNumbers.IsNumber(cell) || TextTimes.LooksLikeTime(cell) || TextAngles.LooksLikeAngle(cell);

    public TextColumn[] Columns(TextOptions options) =>
    [
        .. Enumerable.Range(0, Width)
            .Select(i => TextColumn.From(i, Header.ElementAtOrDefault(i) ?? "", Units.ElementAtOrDefault(i) ?? "", options.Columns)),
    ];

    public List<string> Split(ReadOnlySpan<char> line) =>
        JoinsClock ? JoinClock(TextLines.Split(line, Separator)) : TextLines.Split(line, Separator);

    /// <summary>NDBC added this column in the course of a year, whose files name it but have it only in their later rows.</summary>
    private static bool HasOptionalTide(List<string> header) => header is ["YYYY", .., "TIDE"];

    /// <summary>Of the rows of words: the nearest to the table's width, then the fullest, then no comment, then the last.</summary>
    private static Row? LikeliestHeader(IEnumerable<Row> rows, int width) => rows
        .Where(row => row.Values == 0 && !row.IsUnits)
        .DistinctBy(row => row.Text)
        .OrderBy(row => Math.Abs(row.Cells.Count - width))
        .ThenByDescending(row => row.Filled)
        .ThenBy(row => row.IsComment)
        .ThenByDescending(row => row.Number)
        .FirstOrDefault();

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

    private sealed class Row
    {
        public Row(int number, string text, char separator)
        {
            (Number, Text, IsComment) = (number, text, TextLines.IsComment(text));
            Cells = TextLines.Split(IsComment ? text.TrimStart().TrimStart('#', '%', '!', '/') : text, separator);
            (Filled, Values) = (Cells.Count(cell => cell.Length > 0), Cells.Count(IsValue));
            IsUnits = Values == 0 && 2 * Cells.Count(TextUnits.IsUnit) > Filled;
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
