using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>What WRF's own output says in place of the CF conventions.</summary>
internal static class Wrf
{
    private const double RadiusKm = 6370;

    // Values of MAP_PROJ. Mercator and unrotated grids are regular in longitude and latitude, and need no projection.
    private const int Lambert = 1, PolarStereographic = 2;

    public static bool Wrote(NetCdfFile file) => file.Attributes.Number("MAP_PROJ") is not null;

    public static Projection? ProjectionOf(NetCdfFile file)
    {
        var attributes = file.Attributes;
        if (attributes.Number("STAND_LON") is not { } longitude || attributes.Number("TRUELAT1") is not { } first)
        {
            return null;
        }

        return attributes.Number("MAP_PROJ") switch
        {
            Lambert => ConformalConic.Lambert(longitude, first, attributes.Number("TRUELAT2") ?? first, RadiusKm, RadiusKm),
            PolarStereographic => ConformalConic.PolarStereographic(longitude, first, RadiusKm, RadiusKm),
            _ => null,
        };
    }

    /// <summary>One component from true north by the file's own angles: u cos - v sin, or v cos + u sin.</summary>
    /// <param name="sign">-1 for u, and 1 for v.</param>
    /// <returns>Null where the file has no angles, or has left them unset.</returns>
    public static double[]? Turned(NetCdfFile file, NetCdfLayout layout, int step, double[] own, Func<double[]> other, int sign)
    {
        double[]? Read(string name) =>
            file.Find(name) is { } angle && angle.Dimensions.TakeLast(2).SequenceEqual(layout.Variable.Dimensions.TakeLast(2))
                ? layout.ReadBeside(angle, step)
                : null;

        if (Read("COSALPHA") is not { } cos || Read("SINALPHA") is not { } sin
            || !cos.Zip(sin, double.Hypot).All(length => Math.Abs(length - 1) < 0.01))
        {
            return null;
        }

        var across = other();
        return [.. own.Select((value, i) => value * cos[i] + sign * across[i] * sin[i])];
    }
}
