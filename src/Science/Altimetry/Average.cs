namespace Windstream.Science.Altimetry;

/// <summary>The mean and population standard deviation of a few records.</summary>
public readonly record struct Average(int Count, double Mean, double Sd)
{
    public static Average Missing { get; } = new(0, double.NaN, double.NaN);

    /// <summary>Over the members that have a value.</summary>
    public static Average Of(double[]? values, ReadOnlySpan<int> members)
    {
        while (values is not null && members.Length > 0 && double.IsNaN(values[members[0]]))
        {
            members = members[1..];
        }

        if (values is null || members.IsEmpty)
        {
            return Missing;
        }

        // One pass suffices: sums are taken about the first value, so they stay small and lose nothing when subtracted.
        var (count, origin, sum, squares) = (0, values[members[0]], 0.0, 0.0);
        foreach (var member in members)
        {
            var deviation = values[member] - origin;
            if (!double.IsNaN(deviation))
            {
                count++;
                sum += deviation;
                squares += deviation * deviation;
            }
        }

        var shift = sum / count;
        return new(count, origin + shift, Math.Sqrt(Math.Abs(squares / count - shift * shift)));
    }
}
