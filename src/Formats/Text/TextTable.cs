namespace Windstream.Formats.Text;

/// <summary>
/// A table as people, Windows and spreadsheets save it. The encoding, separator, header, decimal mark and order of dates
/// are found from the file; where it can be read in two ways, reading stops and names the line, the value and the setting.
/// <see cref="TimeColumns"/> reads its times.
/// </summary>
public sealed class TextTable
{
    public const int LargestFile = 256 << 20;

    private const int MostCells = 30_000_000, PeekedBytes = 1 << 15;

    private static readonly string[] SummaryLabels = ["total", "totals", "sum", "mean", "average"];

    private readonly List<string[]> _rows = [];
    private readonly List<int> _lines = [];
    private readonly List<string> _titles = [];
    private readonly RowFaults? _faults;

    private TextTable(string text, TextOptions options, RowFaults? faults)
    {
        (Options, _faults) = (options, faults);
        var layout = TextLayout.Of(text, options);
        HasHeader = layout.Header.Count > 0;
        Columns = [.. Enumerable.Range(0, layout.Width)
            .Select(i => TextColumn.From(i, layout.Header.ElementAtOrDefault(i) ?? "", layout.Units.ElementAtOrDefault(i) ?? ""))];
        foreach (var line in TextLines.Of(text))
        {
            var characters = text.AsSpan(line.Start, line.Length);
            if (line.Number < layout.FirstLine)
            {
                _titles.Add(characters.ToString());
            }
            else if (!TextLines.IsComment(characters))
            {
                AddRow(layout, layout.Split(characters), line.Number, endsFile: line.Start + line.Length == text.Length);
            }
        }

        // A spreadsheet's last row may sum up the others.
        if (_rows is [_, .., [var label, ..]] && SummaryLabels.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase)
            && _rows.Count(row => row[0] == label) == 1)
        {
            _rows.RemoveAt(_rows.Count - 1);
        }
    }

    public TextOptions Options { get; }

    /// <summary>For the user, where names or other text may have been misread. Numbers and times never are.</summary>
    public string? Remark { get; private init; }

    public bool HasHeader { get; }

    public IReadOnlyList<TextColumn> Columns { get; }

    /// <summary>The lines above the rows, the header among them.</summary>
    public IReadOnlyList<string> Titles => _titles;

    public int RowCount => _rows.Count;

    /// <param name="faults">Takes the rows that cannot be read, whose bad cells are then missing. Without it the first one throws.</param>
    /// <exception cref="BadInputException">The table is too large, or a row does not fit it.</exception>
    public static TextTable Read(ReadOnlySpan<byte> content, TextOptions options, RowFaults? faults = null)
    {
        CheckSize(content.Length);
        var text = TextEncodings.Decode(content, options, out var usedCodePage).Replace('\u00a0', ' ');
        return new(text, options, faults)
        {
            Remark = usedCodePage && options.Encoding == TextOptions.Default.Encoding
                ? $"it is not valid Unicode, so letters beyond ASCII may be wrong; if it is not {options.Encoding}, name its code page "
                    + "with --set Text:Encoding=NAME"
                : null,
        };
    }

    public static TextTable ReadFile(string path, TextOptions options, RowFaults? faults = null)
    {
        CheckSize(new FileInfo(path).Length);
        return Read(File.ReadAllBytes(path), options, faults);
    }

    /// <summary>The table at the start of a file, to recognise the file by its columns. Null if it is no text. Never throws.</summary>
    public static TextTable? Peek(ReadOnlySpan<byte> head, TextOptions options)
    {
        try
        {
            head = head[..Math.Min(head.Length, PeekedBytes)];
            return TextEncodings.IsText(head) ? Read(head, options, new RowFaults()) : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    public static TextTable? PeekFile(string path, TextOptions options)
    {
        using var file = File.OpenRead(path);
        var head = new byte[PeekedBytes];
        return Peek(head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)), options);
    }

    public bool Has(params string[] names) => Columns.Any(column => names.Any(column.IsNamed));

    /// <summary>The column with the first of these names that the table has.</summary>
    /// <exception cref="BadInputException">Two columns have that name.</exception>
    public TextColumn? Find(params string[] names) =>
        names.Select(name => Columns.Where(column => column.IsNamed(name)).ToList()).FirstOrDefault(found => found.Count > 0) switch
        {
            [var first, var second, ..] => throw new BadInputException(
                $"columns {first.Index + 1} and {second.Index + 1} are both named '{first.Title}'; rename one"),
            var found => found?[0],
        };

    public TextColumn Require(params string[] names) => Find(names) ?? throw new BadInputException(
        $"no column is named {string.Join(" or ", names.Select(name => $"'{name}'"))}; "
        + (HasHeader ? $"the header has {Shorten(string.Join(", ", Columns.Select(column => column.Title)), 200)}" : "the table has no header"));

    public int LineOf(int row) => _lines[row];

    /// <summary>Missing values are empty.</summary>
    public string[] Texts(TextColumn column) =>
        [.. _rows.Select(cells => TextNumbers.IsMissing(cells[column.Index], Options) ? "" : cells[column.Index])];

    /// <summary>Whether most of the cells that are not missing are numbers.</summary>
    public bool IsNumeric(TextColumn column) =>
        Texts(column).Where(cell => cell.Length > 0).Take(200).Sum(cell => TextNumbers.IsNumber(cell) ? 1 : -1) > 0;

    /// <summary>In the file's unit. Missing values are NaN, and so is every value of a column that is null.</summary>
    public double[] Numbers(TextColumn? column)
    {
        var values = new double[RowCount];
        Array.Fill(values, double.NaN);
        if (column is null)
        {
            return values;
        }

        var cells = Texts(column);
        var mark = Options.DecimalMark == DecimalMark.Auto ? MarkOf(cells) : Options.DecimalMark;
        var fills = Options.Missing.Select(word => TextNumbers.Parse(word, DecimalMark.Point)).ToList();
        for (var row = 0; row < values.Length; row++)
        {
            if (TextNumbers.Parse(cells[row], mark) is { } value)
            {
                values[row] = TextNumbers.IsFill(value) || fills.Contains(value) ? double.NaN : value;
            }
            else if (cells[row].Length > 0)
            {
                Fault(row, $"'{Shorten(cells[row])}' in column '{column.Title}' " + (TextNumbers.IsNumber(cells[row])
                    ? $"lacks the decimal {mark.ToString().ToLowerInvariant()} of the other rows"
                    : "is not a number; if it means missing, add it to the setting Text:Missing"));
            }
        }

        return values;
    }

    /// <summary>Refuses a row, for example for a value that cannot be true. The line is put before the cause.</summary>
    public void Fault(int row, string cause)
    {
        var message = $"line {LineOf(row)}: {cause}";
        (_faults ?? throw new BadInputException(message)).Add(row, message);
    }

    internal static string Shorten(string text, int length = 40) => text.Length <= length ? text : text[..length] + "...";

    private static void CheckSize(long bytes)
    {
        if (bytes > LargestFile)
        {
            throw new BadInputException($"a text table may have {LargestFile >> 20} MB, and this has {bytes >> 20} MB; split it");
        }
    }

    private static DecimalMark Vote(IEnumerable<string> cells) => cells.Select(TextNumbers.MarkShownBy).Where(mark => mark != DecimalMark.Auto)
        .Take(1000).CountBy(mark => mark).OrderByDescending(votes => votes.Value).FirstOrDefault().Key;

    /// <summary>The column's own cells decide, then the rest of the table. A lone point is a decimal point.</summary>
    private DecimalMark MarkOf(string[] cells)
    {
        if (Vote(cells) is not DecimalMark.Auto and var own)
        {
            return own;
        }

        var row = Array.FindIndex(cells, cell => cell.AsSpan().ContainsAny('.', ',') && TextNumbers.IsNumber(cell));
        return row < 0 ? DecimalMark.Point
            : (cells[row].Contains(',', StringComparison.Ordinal), Vote(_rows.SelectMany(others => others))) switch
            {
                (true, DecimalMark.Comma) => DecimalMark.Comma,
                (false, not DecimalMark.Comma) => DecimalMark.Point,
                _ => throw new BadInputException(
                    $"line {LineOf(row)}: '{cells[row]}' may have decimals or thousands; use --set Text:DecimalMark=Comma or Point"),
            };
    }

    private void AddRow(TextLayout layout, List<string> cells, int line, bool endsFile)
    {
        // Files that were joined repeat their header, and a remark has no value in it.
        if (cells.SequenceEqual(layout.Header) || cells.SequenceEqual(layout.Units)
            || (!cells.Exists(TextLayout.IsValue) && (cells.Count != layout.Width || cells.Count(cell => cell.Length > 0) == 1)))
        {
            return;
        }

        if ((RowCount + 1L) * Math.Max(layout.Width, 3) > MostCells)
        {
            throw new BadInputException($"line {line}: a text table may have {MostCells} cells; split it");
        }

        // Some programs leave out empty cells at the end of a row. Between spaces there is no telling which are absent.
        var fits = cells.Count >= layout.Width ? cells.Skip(layout.Width).All(cell => cell.Length == 0) : layout.Separator != ' ' && !endsFile;
        var row = new string[layout.Width];
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = fits && i < cells.Count ? cells[i] : "";
        }

        _rows.Add(row);
        _lines.Add(line);
        if (!fits)
        {
            Fault(RowCount - 1, $"the row has {cells.Count} cells and the table {layout.Width} columns"
                + (layout.Separator == ',' && cells.Count > layout.Width
                    ? "; a decimal comma needs quotes, or semicolons between columns" : ""));
        }
    }
}
