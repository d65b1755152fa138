using Windstream.Science.Altimetry;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;
using Windstream.Science.Windows;

namespace Windstream.Tests.Buoys;

public sealed class BuoyMatcherTests
{
    private const double KmPerDegree = 111.19493;

    private static readonly DateTime Noon = new(2024, 1, 31, 12, 0, 0, DateTimeKind.Utc);
    private static readonly ModelValues Sea = new(2, 350, 8, 10, 7, 355, double.NaN, double.NaN);

    [Fact]
    public void Five_hourly_reports_are_averaged_and_a_correction_replaces_its_original()
    {
        BuoyReport[] reports = [.. Enumerable.Range(-3, 7).Select(hour => Report(hour, 1 + hour * hour)), Report(0, 6)];

        var buoy = Assert.Single(Match(0, 0, Sea, reports)).Buoy;

        Assert.Equal((5, 4.0), (buoy.Times.Count, buoy.Swh));
    }

    [Fact]
    public void Directions_are_averaged_across_north()
    {
        BuoyReport[] reports =
            [Report(0, 1) with { MeasuredSpeed = 5, WindDirection = 350 }, Report(1, 1) with { MeasuredSpeed = 5, WindDirection = 20 }];

        Assert.Equal(5, Match(0, 0, Sea, reports)[0].Buoy.WindDirection, 1e-4);
    }

    [Fact]
    public void Ships_of_one_name_in_two_oceans_are_not_mixed() =>
        Assert.Equal(1, Match(0, 0, Sea, Report(0, 1), Report(0, 9) with { Position = new(40, -30) }).Single().Buoy.Swh);

    [Theory]
    [InlineData(199.9, 0, 1)]
    [InlineData(200.1, 0, 0)]
    [InlineData(0, 2, 1)]
    [InlineData(0, 2.01, 0)]
    public void A_pair_is_within_200_km_across_the_date_line_and_two_hours(double km, double hours, int count) =>
        Assert.Equal(count, Match(km, hours, Sea, Report(0, 1)).Count);

    [Theory]
    [InlineData(2.1, 34, 14, ModelTest.Passed, ModelTest.Passed)]
    [InlineData(2.11, 350, 355, ModelTest.Failed, ModelTest.Passed)]
    [InlineData(2, 36, 355, ModelTest.Failed, ModelTest.Passed)]
    [InlineData(2, 350, 16, ModelTest.Passed, ModelTest.Failed)]
    [InlineData(3.3, 350, 355, ModelTest.Failed, ModelTest.Passed)]
    [InlineData(3.4, 350, 355, ModelTest.Failed, ModelTest.Failed)]
    [InlineData(double.NaN, 350, 90, ModelTest.Untested, ModelTest.Failed)]
    public void The_model_must_agree_at_the_two_places(double swh, double waves, double wind, ModelTest seaState, ModelTest relaxed)
    {
        var match = Match(100, 0, Sea with { Swh = swh, WaveDirection = waves, WindDirection = wind }, Report(0, 1)).Single();

        Assert.Equal((seaState, relaxed), (match.SeaState, match.RelaxedWind));
    }

    [Theory]
    [InlineData(4, 8)]
    [InlineData(5, 12)]
    [InlineData(30, 10)]
    public void The_wind_at_10_m_is_close_to_that_of_a_fixed_roughness_of_0_2_mm(double height, double speed) =>
        Assert.Equal(1, SurfaceLayer.At10Metres(speed, height) / (speed * Math.Log(10 / 2e-4) / Math.Log(height / 2e-4)), 0.006);

    [Fact]
    public void A_warm_sea_raises_the_neutral_wind_and_a_cold_one_lowers_it()
    {
        var neutral = SurfaceLayer.At10Metres(7, 4);

        Assert.InRange(SurfaceLayer.NeutralAt10Metres(7, 4, 15, 18) - neutral, 0.05, 0.4);
        Assert.InRange(SurfaceLayer.NeutralAt10Metres(7, 4, 18, 15) - neutral, -0.7, -0.05);
    }

    private static BuoyReport Report(double hours, double swh) => new("SHIP", Noon.AddHours(hours), new(0, 179.5)) { Swh = swh };

    private static IReadOnlyList<BuoyMatch> Match(double km, double hours, ModelValues atAltimeter, params BuoyReport[] reports)
    {
        var observation = new SuperObservation(
            Noon, Noon.AddHours(hours), new(0, Angles.Wrap180(179.5 + km / KmPerDegree)), new(11, 2, 0.1))
        { Model = atAltimeter };
        return BuoyMatcher.Match(new SynopticWindow(Noon), [observation], reports, (_, _) => Sea, new());
    }
}
