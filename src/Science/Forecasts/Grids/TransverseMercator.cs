using System.Numerics;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>UTM and national grids, in kilometres from the central meridian and the equator, by Krüger's series of third order.</summary>
/// <param name="Scale">On the central meridian.</param>
public sealed record TransverseMercator(double CentralLongitude, Ellipsoid Earth, double Scale) : Projection
{
    // Degrees from the central meridian. The series fails towards 90.
    private const double Reach = 70;

    public override bool IsAngular => false;

    public override (double X, double Y) ToGrid(GeoPoint point)
    {
        if (Angles.Between(point.Longitude, CentralLongitude) > Reach)
        {
            return (double.NaN, double.NaN);
        }

        var n = (Earth.MajorKm - Earth.MinorKm) / (Earth.MajorKm + Earth.MinorKm);
        var (sinTurn, cosTurn) = Math.SinCos(double.DegreesToRadians(point.Longitude - CentralLongitude));
        var (sin, cos) = Math.SinCos(Earth.ConformalLatitude(point.Latitude));
        var onSphere = new Complex(Math.Atan2(sin, cos * cosTurn), Math.Atanh(cos * sinTurn));
        var onEllipsoid = onSphere
            + (n / 2 - 2 * n * n / 3 + 5 * n * n * n / 16) * Complex.Sin(2 * onSphere)
            + (13 * n * n / 48 - 3 * n * n * n / 5) * Complex.Sin(4 * onSphere)
            + 61 * n * n * n / 240 * Complex.Sin(6 * onSphere);
        var radius = Scale * Earth.MajorKm / (1 + n) * (1 + n * n / 4);
        return (radius * onEllipsoid.Imaginary, radius * onEllipsoid.Real);
    }
}
