using System.Globalization;

namespace Windstream.Formats.Tables;

/// <summary>Columns of equal length. <see cref="TableFiles"/> writes and reads them.</summary>
public sealed class Table
{
    public Table(IEnumerable<TableColumn> columns)
    {
        Columns = [.. columns];
        RowCount = Columns.Count == 0 ? 0 : Columns[0].Length;
        if (Columns.FirstOrDefault(column => column.Length != RowCount) is { } odd)
        {
            throw new ArgumentException($"Column {odd.Name} has {odd.Length} rows, not {RowCount}.", nameof(columns));
        }
    }

    public IReadOnlyList<TableColumn> Columns { get; }

    public int RowCount { get; }

    /// <summary>Global attributes, such as <c>title</c>. NetCDF and Parquet keep them; CSV has no place for them.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    public TableColumn? Find(string name) => Columns.FirstOrDefault(column => column.Name == name);

    public bool Has(string name) => Find(name) is not null;

    // CSV has no types: whole numbers come back as integers, and a column of empty cells as numbers. So these convert.

    /// <summary>NaN where a value is missing.</summary>
    /// <exception cref="BadInputException">The column is absent or holds something else; the same goes for the others.</exception>
    public double[] Numbers(string name) => Find(name) switch
    {
        NumberColumn numbers => numbers.Values,
        IntegerColumn integers => Array.ConvertAll(integers.Values, value => value == IntegerColumn.Missing ? double.NaN : value),
        _ => throw Lacks(name, "numbers"),
    };

    public int[] Integers(string name) => Find(name) is IntegerColumn integers
        ? integers.Values
        : Array.ConvertAll(Numbers(name), value => double.IsNaN(value) ? IntegerColumn.Missing
            : value == (int)value ? (int)value
            : throw Lacks(name, "whole numbers"));

    public DateTime[] Times(string name) => Find(name) switch
    {
        TimeColumn times => times.Values,
        NumberColumn numbers when numbers.Values.All(double.IsNaN) => new DateTime[RowCount],
        _ => throw Lacks(name, "times"),
    };

    public string[] Texts(string name) => Find(name) switch
    {
        TextColumn texts => texts.Values,
        NumberColumn or IntegerColumn =>
            Array.ConvertAll(Numbers(name), value => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture)),
        _ => throw Lacks(name, "text"),
    };

    private BadInputException Lacks(string name, string content) =>
        new(Has(name) ? $"column {name} does not hold {content}" : $"the table has no column {name}");
}
