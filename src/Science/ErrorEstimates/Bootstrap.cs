using MathNet.Numerics.Statistics;

namespace Windstream.Science.ErrorEstimates;

/// <summary>The estimate repeated on rows drawn with replacement. The same rows give the same intervals.</summary>
public sealed class Bootstrap
{
    private readonly ErrorEstimate[] _estimates;

    public Bootstrap(MultipleCollocation method, IReadOnlyList<double[]> columns, int resamples)
    {
        // Seeds that merely count up give related sequences.
        var seeds = new Random(1);
        _estimates = [.. Enumerable.Range(0, resamples).Select(_ => seeds.Next()).ToList().AsParallel().AsOrdered()
            .Select(seed => Resample(method, columns, new Random(seed))).OfType<ErrorEstimate>()];
    }

    /// <summary>The resamples that gave an estimate.</summary>
    public int Count => _estimates.Length;

    /// <summary>The central 95 %.</summary>
    public (double Low, double High) Interval(Func<ErrorEstimate, double> figure)
    {
        var values = _estimates.Select(figure).Where(double.IsFinite).ToArray();
        return (values.Quantile(0.025), values.Quantile(0.975));
    }

    private static ErrorEstimate? Resample(MultipleCollocation method, IReadOnlyList<double[]> columns, Random random)
    {
        var rows = Array.ConvertAll(columns[0], _ => random.Next(columns[0].Length));
        try
        {
            return method.Estimate([.. columns.Select(column => Array.ConvertAll(rows, row => column[row]))]);
        }
        catch (NoEstimateException)
        {
            return null;
        }
    }
}
