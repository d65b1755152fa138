using System.Text;

namespace Windstream.Messages;

/// <summary>The names of a window's input files. Beyond a limit only the first in order are kept, whenever they came.</summary>
public sealed class InputNames(IEnumerable<string> known)
{
    /// <summary>Room for 4,000 names as long as Sentinel-1's.</summary>
    public const int MostBytes = 320_000;

    private readonly SortedSet<string> _names = new(known, StringComparer.Ordinal);
    private long _bytes = known.Sum(Size);

    public IReadOnlyCollection<string> Sorted => _names;

    /// <returns>Whether the name is new.</returns>
    public bool Add(string name)
    {
        var added = _names.Add(name);
        for (_bytes += added ? Size(name) : 0; _bytes > MostBytes; _names.Remove(_names.Max!))
        {
            _bytes -= Size(_names.Max!);
        }

        return added;
    }

    private static long Size(string name) => Encoding.UTF8.GetByteCount(name) + 4;
}
