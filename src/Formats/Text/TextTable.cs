namespace Windstream.Formats.Text;

/// <summary>
/// A table as people, Windows and spreadsheets save it. The encoding, separator, header, decimal mark and order of dates
/// are found from the file; where it can be read in two ways, reading stops and names the line, the value and the setting.
/// <see cref="TimeColumns"/> reads its times, and <see cref="MeasuredColumns"/> its positions and units.
/// </summary>
public sealed class TextTable
{
    public const int LargestFile = 256 << 20;

    private const int PeekedBytes = 1 << 15;

    private readonly List<TextRow> _rows;
    private readonly List<string> _assumptions = [];
    private readonly HashSet<int> _readColumns = [];
    private readonly RowFaults? _faults;

    private TextTable(string text, TextOptions options, RowFaults? faults)
    {
        var layout = TextLayout.Of(text, options);
        (Options, HasHeader, Columns) = (options, layout.Header.Count > 0, layout.Columns(options));
        (_rows, _faults) = (TextRows.Of(text, layout), faults);
        for (var row = 0; row < RowCount; row++)
        {
            if (_rows[row].Fault is { } cause)
            {
                Fault(row, cause);
            }
        }
    }

    public TextOptions Options { get; }

    /// <summary>For the user, where names or other text may have been misread. Numbers and times never are.</summary>
    public string? Remark { get; private init; }

    /// <summary>For the user: what the file left open in the columns that have been read so far, and how it was taken.</summary>
    public IReadOnlyList<string> Assumptions => _assumptions;

    public bool HasHeader { get; }

    public IReadOnlyList<TextColumn> Columns { get; }

    public int RowCount => _rows.Count;

    /// <summary>The columns that have not been read so far.</summary>
    public IEnumerable<UnusedContent> Unused => Columns.Where(column => !_readColumns.Contains(column.Index)).Select(column =>
        column.Told == NameMapping.None ? new(column.Title, Subject.Other) : UnusedContent.Of(column.Title, column.Told ?? ""));

    internal IEnumerable<string> AllCells => _rows.SelectMany(row => row.Cells);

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

    public bool HasRead(Subject subject) =>
        _readColumns.Any(index => UnusedContent.Of(Columns[index].Told ?? Columns[index].Title).Subject == subject);

    public bool Has(params string[] names) => Columns.Any(column => names.Any(column.IsNamed));

    /// <summary>
    /// The column that the user has named so, or else that with the first of these names. Last come titles with a unit or a height at
    /// their end, of which the one nearest to 10 m is taken.
    /// </summary>
    /// <exception cref="BadInputException">Two columns have that name.</exception>
    public TextColumn? Find(params string[] names)
    {
        List<TextColumn>? First(Func<TextColumn, string, bool> matches) =>
            names.Select(name => Columns.Where(column => matches(column, name)).ToList()).FirstOrDefault(found => found.Count > 0);

        var called = First((column, name) => column.Told is not null && column.IsCalled(name))
            ?? First((column, name) => column.IsCalled(name));
        return called switch
        {
            [var first, var second, ..] => throw new BadInputException(
                $"columns {first.Index + 1} and {second.Index + 1} are both named '{first.Told ?? first.Title}'; rename one"),
            [var only] => only,
            _ => First((column, name) => column.IsNamed(name))
                ?.MinBy(column => double.IsNaN(column.Height) ? 0 : Math.Abs(column.Height - 10)),
        };
    }

    public TextColumn Require(params string[] names)
    {
        if (Find(names) is { } found)
        {
            return found;
        }

        throw new BadInputException($"no column is named {string.Join(" or ", names.Select(name => $"'{name}'"))}; {DescribeHeader()}");
    }

    public string DescribeHeader()
    {
        var titles = Shorten(string.Join(", ", Columns.Select(column => column.Title)), 200);
        return HasHeader ? $"the header has {titles}" : "the table has no header";
    }

    public int LineOf(int row) => _rows[row].Line;

    /// <summary>Missing values are empty.</summary>
    public string[] Texts(TextColumn column)
    {
        _readColumns.Add(column.Index);
        return [.. _rows.Select(row => row.Cells[column.Index]).Select(cell => TextNumbers.IsMissing(cell, Options) ? "" : cell)];
    }

    /// <summary>Whether most of the cells that are not missing are numbers.</summary>
    public bool IsNumeric(TextColumn column) => NumberColumns.IsNumeric(Texts(column));

    /// <summary>In the file's unit. Missing values are NaN, and so is every value of a column that is null.</summary>
    public double[] Numbers(TextColumn? column) => NumberColumns.Read(this, column);

    /// <summary>Refuses a row, for example for a value that cannot be true. The line is put before the cause.</summary>
    public void Fault(int row, string cause)
    {
        var message = $"line {LineOf(row)}: {cause}";
        (_faults ?? throw new BadInputException(message)).Add(row, message);
    }

    internal static string Shorten(string text, int length = 40) => text.Length <= length ? text : text[..length] + "...";

    internal void Assume(string assumption)
    {
        if (!_assumptions.Contains(assumption))
        {
            _assumptions.Add(assumption);
        }
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > LargestFile)
        {
            throw new BadInputException($"a text table may have {LargestFile >> 20} MB, and this has {bytes >> 20} MB; split it");
        }
    }
}
