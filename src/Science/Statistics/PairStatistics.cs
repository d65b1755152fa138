namespace Windstream.Science.Statistics;

/// <summary>
/// An observation against a reference, as the ECMWF reports compare them. Like <see cref="Moments"/> it merges exactly.
/// The default value is empty; a figure that is not defined is NaN.
/// </summary>
public readonly record struct PairStatistics(Moments Observed, Moments Reference, Int128 SumOfProducts)
{
    public long Count => Observed.Count;

    /// <summary>Observed minus reference.</summary>
    public Moments Differences =>
        new(Count, Observed.Sum - Reference.Sum, Observed.SumOfSquares + Reference.SumOfSquares - 2 * SumOfProducts);

    public double Bias => Differences.Mean;

    /// <summary>The population SD of the differences (SDD).</summary>
    public double SdOfDifferences => Differences.Sd;

    /// <summary>SDD over the size of the reference's mean, as a fraction.</summary>
    public double ScatterIndex => Ratio(SdOfDifferences, Math.Abs(Reference.Mean));

    public double Covariance => Moments.Central(Count, SumOfProducts, Observed.Sum, Reference.Sum);

    public double Correlation => Ratio(Covariance, Observed.Sd * Reference.Sd);

    /// <summary>The ratio of the root mean squares: the slope through the origin when both sides have errors.</summary>
    public double SymmetricSlope => Ratio(Observed.Rms, Reference.Rms);

    public static PairStatistics operator +(PairStatistics a, PairStatistics b) =>
        new(a.Observed + b.Observed, a.Reference + b.Reference, a.SumOfProducts + b.SumOfProducts);

    public static PairStatistics Of(IEnumerable<(double Observed, double Reference)> pairs) =>
        pairs.Aggregate(default(PairStatistics), (statistics, pair) => statistics.Add(pair.Observed, pair.Reference));

    /// <summary>A pair with a missing side is left out.</summary>
    public PairStatistics Add(double observed, double reference)
    {
        if (!Moments.IsUsable(observed) || !Moments.IsUsable(reference))
        {
            return this;
        }

        var (x, y) = (Moments.ToSteps(observed), Moments.ToSteps(reference));
        return new(Observed.AddSteps(x), Reference.AddSteps(y), SumOfProducts + Math.BigMul(x, y));
    }

    private static double Ratio(double above, double below) => below > 0 ? above / below : double.NaN;
}
