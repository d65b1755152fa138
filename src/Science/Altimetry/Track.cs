using Windstream.Science.Geography;

namespace Windstream.Science.Altimetry;

/// <summary>One-second altimeter records, as columns. NaN is a missing value. The arrays are shared, and never changed.</summary>
public sealed class Track
{
    private readonly double[]?[] _columns;
    private double[]? _absent;

    /// <param name="column">Gives null for a quantity that the product does not have.</param>
    public Track(DateTime[] times, TrackMarks[] marks, Func<TrackQuantity, double[]?> column)
    {
        (Times, Marks) = (times, marks);
        _columns = [.. Quantities.Select(column)];
        if (marks.Length != times.Length || _columns.Any(values => values is not null && values.Length != times.Length))
        {
            throw new ArgumentException("The columns of a track must be equally long.");
        }
    }

    public static IReadOnlyList<TrackQuantity> Quantities { get; } = Enum.GetValues<TrackQuantity>();

    public static Track Empty { get; } = new([], [], _ => null);

    public DateTime[] Times { get; }

    public TrackMarks[] Marks { get; }

    public int Count => Times.Length;

    public double[] this[TrackQuantity quantity] => _columns[(int)quantity] ?? (_absent ??= Missing(Count));

    public static Track Concat(IReadOnlyList<Track> parts) => parts.Count == 1 ? parts[0] : new(
        Joined(parts, part => part.Times),
        Joined(parts, part => part.Marks),
        quantity => parts.Any(part => part.Stored(quantity) is not null) ? Joined(parts, part => part[quantity]) : null);

    public static double[] Missing(int count)
    {
        var values = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(values, double.NaN);
        return values;
    }

    /// <summary>Null where the column was never given.</summary>
    public double[]? Stored(TrackQuantity quantity) => _columns[(int)quantity];

    /// <summary>Whether any record has a value.</summary>
    public bool Has(TrackQuantity quantity) => Stored(quantity) is { } values && Array.Exists(values, value => !double.IsNaN(value));

    public GeoPoint Position(int record) => new(this[TrackQuantity.Latitude][record], this[TrackQuantity.Longitude][record]);

    public Track With(TrackQuantity quantity, double[]? values) => new(Times, Marks, other => other == quantity ? values : Stored(other));

    public Track With(TrackMarks[] marks) => new(Times, marks, Stored);

    public Track Slice(Range records) => new(Times[records], Marks[records], quantity => Stored(quantity)?[records]);

    public Track Take(int[] records) =>
        new(Picked(Times, records), Picked(Marks, records), quantity => Stored(quantity) is { } values ? Picked(values, records) : null);

    public Track Where(Func<int, bool> wanted)
    {
        // Records are kept or dropped in long stretches, such as over land, and a stretch is copied at once.
        var (stretches, count) = (new List<(int First, int Length)>(), 0);
        for (var i = 0; i < Count; i++)
        {
            var first = i;
            while (i < Count && wanted(i))
            {
                i++;
            }

            if (i > first)
            {
                stretches.Add((first, i - first));
                count += i - first;
            }
        }

        T[] Kept<T>(T[] values)
        {
            var (kept, offset) = (GC.AllocateUninitializedArray<T>(count), 0);
            foreach (var (first, length) in stretches)
            {
                Array.Copy(values, first, kept, offset, length);
                offset += length;
            }

            return kept;
        }

        return count == Count ? this : new(Kept(Times), Kept(Marks), quantity => Stored(quantity) is { } values ? Kept(values) : null);
    }

    private static T[] Picked<T>(T[] values, int[] records)
    {
        var picked = GC.AllocateUninitializedArray<T>(records.Length);
        for (var i = 0; i < records.Length; i++)
        {
            picked[i] = values[records[i]];
        }

        return picked;
    }

    private static T[] Joined<T>(IReadOnlyList<Track> parts, Func<Track, T[]> column)
    {
        var joined = GC.AllocateUninitializedArray<T>(parts.Sum(part => part.Count));
        var offset = 0;
        foreach (var part in parts)
        {
            column(part).CopyTo(joined, offset);
            offset += part.Count;
        }

        return joined;
    }
}
