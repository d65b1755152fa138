namespace Windstream.Science.Altimetry;

/// <summary>The mean and population standard deviation of a few records.</summary>
public readonly record struct Average(int Count, double Mean, double Sd)
{
    public static Average Missing { get; } = new(0, double.NaN, double.NaN);

    /// <summary>Over the members that have a value.</summary>
    public static Average Of(double[]? values, ReadOnlySpan<int> members)
    {
        // One pass suffices: sums are taken about the first value, so they stay small and lose nothing when subtracted.
        var (count, origin, sum, squares) = (0, double.NaN, 0.0, 0.0);
        foreach (var member in values is null ? [] : members)
        {
            var value = values![member];
            if (!double.IsNaN(value))
            {
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        var shift = sum / count;
        return count == 0 ? Missing : new(count, origin + shift, Math.Sqrt(Math.Max(0, squares / count - shift * shift)));
    }
}
