using System.Numerics;

namespace Windstream.Science.Statistics;

/// <summary>
/// Count, mean and population SD of one quantity. The sums are whole numbers of 10^-7 of its unit, so adding and merging
/// give the same bits in any order and grouping. The default value is empty.
/// </summary>
public readonly record struct Moments(long Count, Int128 Sum, Int128 SumOfSquares)
{
    internal const double StepsPerUnit = 1e7;

    // Leaves room in 128 bits for 10^12 values.
    private const double Largest = 1e6;

    public double Mean => (double)Sum / StepsPerUnit / Count;

    public double Variance => Central(Count, SumOfSquares, Sum, Sum);

    public double Sd => Math.Sqrt(Variance);

    public double Rms => Math.Sqrt((double)SumOfSquares / Count) / StepsPerUnit;

    public static Moments operator +(Moments a, Moments b) => new(a.Count + b.Count, a.Sum + b.Sum, a.SumOfSquares + b.SumOfSquares);

    /// <summary>NaN, and values beyond a million, which can only be fill values, are left out.</summary>
    public Moments Add(double value) => IsUsable(value) ? AddSteps(ToSteps(value)) : this;

    internal static bool IsUsable(double value) => Math.Abs(value) <= Largest;

    internal static long ToSteps(double value) => (long)Math.Round(value * StepsPerUnit);

    /// <summary>A covariance from raw sums. The subtraction is exact, so a large mean costs no precision.</summary>
    internal static double Central(long count, Int128 products, Int128 first, Int128 second) =>
        (double)((BigInteger)products * count - (BigInteger)first * second) / count / count / (StepsPerUnit * StepsPerUnit);

    internal Moments AddSteps(long steps) => new(Count + 1, Sum + steps, SumOfSquares + Math.BigMul(steps, steps));
}
