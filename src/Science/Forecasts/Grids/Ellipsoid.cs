namespace Windstream.Science.Forecasts.Grids;

/// <summary>The figure of the Earth on which a map is drawn. Equations are those of Snyder, Map Projections: A Working Manual.</summary>
public readonly record struct Ellipsoid(double MajorKm, double MinorKm)
{
    public static Ellipsoid Wgs84 { get; } = new(6378.137, 6356.752314245);

    public double Eccentricity => Math.Sqrt(1 - MinorKm * MinorKm / (MajorKm * MajorKm));

    public static Ellipsoid Sphere(double radiusKm) => new(radiusKm, radiusKm);

    /// <summary>In units of the major axis: m of equation 14-15.</summary>
    public double ParallelRadius(double latitude)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        return cos / Math.Sqrt(1 - Eccentricity * Eccentricity * sin * sin);
    }

    /// <summary>Mercator's y, in units of the equator's radius on the map (equation 3-7).</summary>
    public double IsometricLatitude(double latitude)
    {
        var radians = double.DegreesToRadians(latitude);
        return Math.Asinh(Math.Tan(radians)) - Eccentricity * Math.Atanh(Eccentricity * Math.Sin(radians));
    }

    /// <summary>The inverse of <see cref="IsometricLatitude"/>, in degrees.</summary>
    public double LatitudeOf(double isometric)
    {
        // Each round gains a factor of the squared eccentricity, 1 in 150.
        var sine = Math.Tanh(isometric);
        for (var round = 0; round < 6; round++)
        {
            sine = Math.Tanh(isometric + Eccentricity * Math.Atanh(Eccentricity * sine));
        }

        return double.RadiansToDegrees(Math.Asin(sine));
    }

    /// <summary>The latitude on a sphere that keeps angles, in radians (equation 3-1).</summary>
    internal double ConformalLatitude(double latitude) => Math.Atan(Math.Sinh(IsometricLatitude(latitude)));

    /// <summary>The area between the equator and a parallel, in units of pi times the squared major axis: q of equation 3-12.</summary>
    internal double AreaTo(double latitude)
    {
        var e = Eccentricity;
        var sin = Math.Sin(double.DegreesToRadians(latitude));
        return e == 0 ? 2 * sin : (1 - e * e) * (sin / (1 - e * e * sin * sin) + Math.Atanh(e * sin) / e);
    }
}
