namespace Windstream.Science.Altimetry;

/// <summary>The mean and population standard deviation of a few records.</summary>
public readonly record struct Average(int Count, double Mean, double Sd)
{
    public static Average Missing { get; } = new(0, double.NaN, double.NaN);

    /// <summary>Over the members that have a value.</summary>
    public static Average Of(double[]? values, ReadOnlySpan<int> members)
    {
        if (values is null)
        {
            return Missing;
        }

        var (count, sum) = (0, 0.0);
        foreach (var member in members)
        {
            if (!double.IsNaN(values[member]))
            {
                count++;
                sum += values[member];
            }
        }

        var (mean, squares) = (sum / count, 0.0);
        foreach (var member in members)
        {
            if (!double.IsNaN(values[member]))
            {
                squares += (values[member] - mean) * (values[member] - mean);
            }
        }

        return count == 0 ? Missing : new(count, mean, Math.Sqrt(squares / count));
    }
}
