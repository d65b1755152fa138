namespace Windstream.Formats.Text;

/// <summary>Collects the rows that cannot be read, for a caller that refuses those and keeps the rest.</summary>
public sealed class RowFaults
{
    private const int Named = 5;

    private readonly SortedDictionary<int, string> _messages = [];

    public int Count => _messages.Count;

    /// <summary>The first few faults with their lines, and how many more there are. Null without a fault.</summary>
    public string? Summary => Count == 0 ? null
        : string.Join("; ", _messages.Values.Take(Named)) + (Count > Named ? $"; and {Count - Named} more rows" : "");

    public bool Has(int row) => _messages.ContainsKey(row);

    public string? MessageOf(int row) => _messages.GetValueOrDefault(row);

    /// <summary>Only the first fault of a row is kept.</summary>
    public void Add(int row, string message) => _messages.TryAdd(row, message);
}
