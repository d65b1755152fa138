using MathNet.Numerics.Distributions;
using Windstream.Science.ErrorEstimates;

namespace Windstream.Tests.ErrorEstimates;

public sealed class MultipleCollocationTests
{
    private static readonly double[] Scalings = [1, 1.02, 0.955, 0.3, 100], Offsets = [0, 0.1, -0.2, 0.05, 30],
    Sds = [0.24, 0.18, 0.21, 0.3, 0.15];

    [Fact]
    public void Five_sources_with_one_correlated_pair_give_their_known_errors()
    {
        var estimate = new MultipleCollocation(5, new() { CorrelatedPairs = [(2, 1)] }).Estimate(Simulate(50_000, 0.77, seed: 1));

        Assert.True(estimate.Converged);
        Assert.All(Enumerable.Range(0, 5), i =>
        {
            Assert.Equal(1, estimate.ErrorSds[i] / Sds[i], 0.02);
            Assert.Equal(1, estimate.Scalings[i] / Scalings[i], 0.004);
            Assert.Equal(0, (estimate.Offsets[i] - Offsets[i]) / Scalings[i], 0.015);
        });
        Assert.Equal(0.77, estimate.ErrorCorrelations[0], 0.01);
    }

    [Fact]
    public void A_correlation_that_is_not_named_hides_the_errors_of_its_pair() =>
        Assert.True(new MultipleCollocation(3, new()).Estimate(Simulate(50_000, 0.77, seed: 1)[..3]).ErrorSds[1] < 0.5 * Sds[1]);

    [Fact]
    public void Bootstrap_intervals_hold_the_truth_about_95_times_in_100()
    {
        var method = new MultipleCollocation(3, new() { OutlierFactor = 0 });

        var held = Enumerable.Range(0, 100)
            .Select(seed => new Bootstrap(method, Simulate(300, 0, seed)[..3], 100).Interval(estimate => estimate.ErrorVariances[0]))
            .Count(interval => interval.Low < Sds[0] * Sds[0] && Sds[0] * Sds[0] < interval.High);

        Assert.InRange(held, 86, 99);
    }

    [Fact]
    public void A_negative_variance_and_a_small_sample_are_named()
    {
        var columns = Simulate(50, 0, seed: 2);
        columns[1] = [.. columns[0].Zip(columns[2], (a, b) => (a + b) / 2)];

        var estimate = new MultipleCollocation(3, new()).Estimate(columns[..3]);

        Assert.Equal(double.NaN, estimate.ErrorSds[1]);
        Assert.Collection(
            estimate.Warnings(["a", "b", "c"]),
            warning => Assert.Contains("too small: 50 rows", warning, StringComparison.Ordinal),
            warning => Assert.Contains("of b is negative", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void What_allows_no_estimate_is_refused()
    {
        Assert.Throws<NoEstimateException>(() => new MultipleCollocation(4, new() { CorrelatedPairs = [(0, 1), (2, 3)] }));
        Assert.Throws<NoEstimateException>(() => new MultipleCollocation(3, new()).Estimate(Simulate(4, 0, 1)[..3]));
        Assert.Throws<NoEstimateException>(
            () => new MultipleCollocation(3, new()).Estimate([.. Simulate(20, 0, 1)[..2], [.. Enumerable.Repeat(0.1, 20)]]));
    }

    private static double[][] Simulate(int rows, double correlation, int seed)
    {
        var random = new Random(seed);
        double[] Noise() => [.. Normal.Samples(random, 0, 1).Take(rows)];
        var truth = Array.ConvertAll(Noise(), z => 2.7 * Math.Exp(0.45 * z));
        var errors = Array.ConvertAll(Sds, _ => Noise());
        errors[2] = [.. errors[1].Zip(errors[2], (shared, own) => correlation * shared + Math.Sqrt(1 - correlation * correlation) * own)];
        return [.. errors.Select((error, i) => truth.Zip(error, (value, z) => Scalings[i] * (value + Sds[i] * z) + Offsets[i]).ToArray())];
    }
}
