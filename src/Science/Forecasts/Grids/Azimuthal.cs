using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>A plane that touches the Earth at its origin, in kilometres from there. Equation numbers are Snyder's.</summary>
public abstract record Azimuthal(GeoPoint Origin, Ellipsoid Earth) : Projection
{
    public override bool IsAngular => false;

    /// <summary>A point of the unit sphere as seen from above the origin. Both latitudes are in radians.</summary>
    private protected (double East, double North, double Up) FromAbove(double originLatitude, double latitude, double longitude)
    {
        var (sinOrigin, cosOrigin) = Math.SinCos(originLatitude);
        var (sin, cos) = Math.SinCos(latitude);
        var (sinTurn, cosTurn) = Math.SinCos(double.DegreesToRadians(longitude - Origin.Longitude));
        return (cos * sinTurn, cosOrigin * sin - sinOrigin * cos * cosTurn, sinOrigin * sin + cosOrigin * cos * cosTurn);
    }
}

/// <summary>Lambert's azimuthal equal-area map, as of the Met Office's UK grids and of EASE-Grid (equations 24-17 to 24-20).</summary>
public sealed record LambertAzimuthal(GeoPoint Origin, Ellipsoid Earth) : Azimuthal(Origin, Earth)
{
    public override (double X, double Y) ToGrid(GeoPoint point)
    {
        var hemisphere = Earth.AreaTo(90);
        double Authalic(double latitude) => Math.Asin(Math.Clamp(Earth.AreaTo(latitude) / hemisphere, -1, 1));

        var radius = Earth.MajorKm * Math.Sqrt(hemisphere / 2);
        var origin = Authalic(Origin.Latitude);
        var isPolar = Math.Abs(Origin.Latitude) == 90;
        var stretch = isPolar ? 1 : Earth.MajorKm * Earth.ParallelRadius(Origin.Latitude) / (radius * Math.Cos(origin));
        var (east, north, up) = FromAbove(origin, Authalic(point.Latitude), point.Longitude);
        var scale = radius * Math.Sqrt(2 / (1 + up));
        return (scale * stretch * east, scale / stretch * north);
    }
}

/// <summary>The stereographic map about any point but a pole, for which there is <see cref="ConformalConic"/> (21-24 to 21-27).</summary>
/// <param name="Scale">At the origin.</param>
public sealed record Stereographic(GeoPoint Origin, Ellipsoid Earth, double Scale) : Azimuthal(Origin, Earth)
{
    public override (double X, double Y) ToGrid(GeoPoint point)
    {
        var origin = Earth.ConformalLatitude(Origin.Latitude);
        var (east, north, up) = FromAbove(origin, Earth.ConformalLatitude(point.Latitude), point.Longitude);
        var factor = 2 * Earth.MajorKm * Scale * Earth.ParallelRadius(Origin.Latitude) / (Math.Cos(origin) * (1 + up));
        return (factor * east, factor * north);
    }
}
