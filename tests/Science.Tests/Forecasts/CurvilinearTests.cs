using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Tests.Forecasts;

/// <summary>A grid that is given by its positions must behave like the same grid given by its projection.</summary>
public sealed class CurvilinearTests
{
    private const int Side = 61;
    private const double StepKm = 20, FirstKm = -610;

    private static readonly DateTime Time = new(2024, 1, 10, 0, 0, 0, DateTimeKind.Utc);

    // It covers the pole and the date line.
    private static readonly Grid Projected = new(
        ConformalConic.PolarStereographic(0, 90, GeoPoint.EarthRadiusKm, GeoPoint.EarthRadiusKm),
        new(FirstKm, StepKm, Side),
        [new(FirstKm, StepKm, Side)]);

    private static readonly GeoPoint[] Places =
        [.. Enumerable.Range(0, 400).Select(i => new GeoPoint(89.99 - 0.02 * i, Angles.Wrap180(137.5 * i)))];

    [Fact]
    public void Winds_are_placed_and_turned_alike_around_the_pole_and_end_at_the_same_edge()
    {
        ModelSampler Winds(Grid grid) => new([
            Field(ModelQuantity.WindU, grid, (column, _) => 5 + 0.2f * column),
            Field(ModelQuantity.WindV, grid, (_, row) => -0.1f * row),
        ]);
        var (expected, actual) = (Winds(Projected), Winds(ByPositions()));

        Assert.InRange(Places.Count(place => expected.Wind(Time, place).IsMissing), 50, 150);
        Assert.All(Places, place =>
        {
            Assert.Equal(expected.Wind(Time, place).U, actual.Wind(Time, place).U, 0.03);
            Assert.Equal(expected.Wind(Time, place).V, actual.Wind(Time, place).V, 0.03);
        });
    }

    [Fact]
    public void A_mask_gives_the_same_land_fractions()
    {
        ModelSampler Mask(Grid grid) => new([Field(ModelQuantity.LandSeaMask, grid, (column, row) => column + row > 70 ? 1 : 0)]);
        var (expected, actual) = (Mask(Projected), Mask(ByPositions()));

        Assert.Contains(Places, place => expected.LandFraction(Time, place) is > 0.1 and < 0.9);
        Assert.All(Places, place => Assert.Equal(expected.LandFraction(Time, place), actual.LandFraction(Time, place), 0.01));
    }

    private static FieldSource Field(ModelQuantity quantity, Grid grid, Func<int, int, float> value)
    {
        float[] values = [.. Enumerable.Range(0, Side * Side).Select(index => value(index % Side, index / Side))];
        return new ModelField(FieldHeader.Of(quantity, Time, Time, "made", grid), grid, values) { IsGridRelative = true }.AsSource("made");
    }

    // The inverse of the polar stereographic map.
    private static Grid ByPositions()
    {
        var points = Enumerable.Range(0, Side * Side)
            .Select(i => (X: FirstKm + StepKm * (i % Side), Y: FirstKm + StepKm * (i / Side))).ToList();
        var latitudes = points.Select(point => 90 - 360 * double.AtanPi(double.Hypot(point.X, point.Y) / (2 * GeoPoint.EarthRadiusKm)));
        var longitudes = points.Select(point => 180 * double.Atan2Pi(point.X, -point.Y));
        return new Curvilinear(Side, [.. latitudes.Select(value => (float)value)], [.. longitudes.Select(value => (float)value)]).ToGrid();
    }
}
