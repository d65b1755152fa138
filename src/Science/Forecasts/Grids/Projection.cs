using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>Maps the Earth to a grid's coordinates. One turn, by the angle of north on the map, takes its winds to true north.</summary>
public abstract record Projection
{
    /// <summary>Whether the coordinates are a longitude and a latitude in degrees. Otherwise they are kilometres.</summary>
    public abstract bool IsAngular { get; }

    public abstract (double X, double Y) ToGrid(GeoPoint point);

    /// <summary>From components along the grid's axes to eastward and northward ones.</summary>
    public WindVector ToTrueNorth(WindVector wind, GeoPoint point)
    {
        var (x, y) = Northward(point);
        var length = double.Hypot(x, y);
        return new((wind.U * y - wind.V * x) / length, (wind.U * x + wind.V * y) / length);
    }

    /// <summary>What one kilometre northward is along the grid's axes, in kilometres of the map.</summary>
    internal virtual (double X, double Y) Northward(GeoPoint point)
    {
        var step = point.Latitude > 0 ? -1e-4 : 1e-4;
        var (from, to) = (ToGrid(point), ToGrid(point with { Latitude = point.Latitude + step }));
        return IsAngular
            ? (Angles.Wrap180(to.X - from.X) * Math.Cos(double.DegreesToRadians(from.Y)) / step, (to.Y - from.Y) / step)
            : ((to.X - from.X) / (step * Grid.KmPerDegree), (to.Y - from.Y) / (step * Grid.KmPerDegree));
    }

    /// <summary>Numbers that stand for its kind and its parameters: for most, where it puts an arbitrary place.</summary>
    internal virtual (double X, double Y) Fingerprint(GeoPoint probe) => ToGrid(probe);
}

/// <summary>Plain longitude and latitude.</summary>
public sealed record Geographic : Projection
{
    public override bool IsAngular => true;

    public override (double X, double Y) ToGrid(GeoPoint point) => (point.Longitude, point.Latitude);
}

/// <summary>Longitude and latitude on a sphere whose south pole has been moved, as in HIRLAM and COSMO.</summary>
public sealed record RotatedPole(double SouthPoleLatitude, double SouthPoleLongitude) : Projection
{
    private readonly (double Sin, double Cos) _tilt = Math.SinCos(double.DegreesToRadians(90 + SouthPoleLatitude));

    public override bool IsAngular => true;

    public override (double X, double Y) ToGrid(GeoPoint point)
    {
        var (x, y, z) = (point with { Longitude = point.Longitude - SouthPoleLongitude }).ToVector();
        var rotated = new EarthVector(_tilt.Cos * x + _tilt.Sin * z, y, _tilt.Cos * z - _tilt.Sin * x).ToPoint();
        return (rotated.Longitude, rotated.Latitude);
    }
}

/// <summary>Lambert's conformal cone, and the polar stereographic plane that is its limit, in kilometres from the pole.</summary>
/// <param name="Cone">The sine of the latitude at which the cone would touch: 1 for the north polar plane, -1 for the south.</param>
/// <param name="EquatorKm">The distance of the equator from the pole on the map, with the sign of the cone.</param>
public sealed record ConformalConic(double CentralLongitude, double Cone, double EquatorKm, double Eccentricity) : Projection
{
    public override bool IsAngular => false;

    /// <param name="first">The two latitudes at which the scale is true; they may be equal.</param>
    public static ConformalConic Lambert(double centralLongitude, double first, double second, double majorKm, double minorKm)
    {
        var e = EccentricityOf(majorKm, minorKm);
        var cone = Math.Abs(first - second) < 1e-6
            ? Math.Sin(double.DegreesToRadians(first))
            : Math.Log(ParallelRadius(first, e) / ParallelRadius(second, e)) / Math.Log(Colatitude(first, e) / Colatitude(second, e));
        return TrueAt(first, centralLongitude, cone, majorKm, e);
    }

    /// <param name="trueLatitude">Where the scale is true. Its sign chooses the pole.</param>
    public static ConformalConic PolarStereographic(double centralLongitude, double trueLatitude, double majorKm, double minorKm) => TrueAt(
        Math.Clamp(trueLatitude, -89.9999, 89.9999), centralLongitude, trueLatitude < 0 ? -1 : 1, majorKm,
        EccentricityOf(majorKm, minorKm));

    public override (double X, double Y) ToGrid(GeoPoint point)
    {
        var radius = EquatorKm * Math.Pow(Colatitude(point.Latitude, Eccentricity), Cone);
        var (sin, cos) = Math.SinCos(Cone * double.DegreesToRadians(Angles.Wrap180(point.Longitude - CentralLongitude)));
        return (radius * sin, -radius * cos);
    }

    private static ConformalConic TrueAt(double latitude, double centralLongitude, double cone, double majorKm, double e) =>
        new(centralLongitude, cone, majorKm * ParallelRadius(latitude, e) / (cone * Math.Pow(Colatitude(latitude, e), cone)), e);

    private static double EccentricityOf(double major, double minor) => Math.Sqrt(1 - minor * minor / (major * major));

    private static double ParallelRadius(double latitude, double e)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        return cos / Math.Sqrt(1 - e * e * sin * sin);
    }

    // The tangent of half the conformal colatitude.
    private static double Colatitude(double latitude, double e)
    {
        var radians = double.DegreesToRadians(latitude);
        return Math.Tan(Math.PI / 4 - radians / 2) * (e == 0 ? 1 : Math.Exp(e * Math.Atanh(e * Math.Sin(radians))));
    }
}
