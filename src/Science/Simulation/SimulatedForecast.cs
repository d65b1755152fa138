using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Science.Simulation;

/// <summary>The simulated world's forecast as global model fields.</summary>
public static class SimulatedForecast
{
    private const string Model = "simulated";

    private static readonly ModelQuantity[] Quantities =
    [
        WindU, WindV, SeaSurfaceTemperature, IceFraction, WaveHeight, MeanWaveDirection, MeanWavePeriod, PeakWavePeriod, WaterVapour,
        AirTemperature,
    ];

    /// <summary>At a quarter of a degree, so that there are several points within 80 km of any place.</summary>
    public static ModelField Mask(SimulatedWorld world, DateTime run)
    {
        var grid = Global(4);
        return new(
            FieldHeader.Of(LandSeaMask, run, run, Model, grid),
            grid,
            [.. Points(grid).Select(point => (float)world.Land.Fraction(point, 28))]);
    }

    /// <summary>
    /// Wind, sea, waves and vapour. As in a real model, the sea's fields are missing on land, and the waves' under ice too.
    /// </summary>
    public static IEnumerable<ModelField> Fields(SimulatedWorld world, DateTime run, DateTime valid, int pointsPerDegree)
    {
        var grid = Global(pointsPerDegree);
        Conditions[] conditions = [.. Points(grid).Select(point => world.Forecast.At(valid, point))];
        return Quantities.Select(quantity =>
            new ModelField(
                FieldHeader.Of(quantity, run, valid, Model, grid),
                grid,
                Array.ConvertAll(conditions, here => (float)Value(quantity, here))));
    }

    private static double Value(ModelQuantity quantity, in Conditions here) => quantity switch
    {
        WindU => here.Wind.U,
        WindV => here.Wind.V,
        WaterVapour => here.WaterVapour,
        AirTemperature => here.AirTemperature,
        _ when here.IsLand => double.NaN,
        SeaSurfaceTemperature => here.SeaSurfaceTemperature,
        IceFraction => here.IceFraction,
        _ when here.IceFraction > 0.3 => double.NaN,
        WaveHeight => here.WaveHeight,
        MeanWaveDirection => here.WaveDirection,
        MeanWavePeriod => here.MeanWavePeriod,
        _ => here.PeakWavePeriod,
    };

    private static Grid Global(int pointsPerDegree) =>
        Grid.Regular(0, -90, 1.0 / pointsPerDegree, 360 * pointsPerDegree, 180 * pointsPerDegree + 1);

    private static IEnumerable<GeoPoint> Points(Grid grid)
    {
        var x = grid.Rows[0];
        return Enumerable.Range(0, grid.PointCount).Select(index => new GeoPoint(grid.Y[index / x.Count], x[index % x.Count]));
    }
}
