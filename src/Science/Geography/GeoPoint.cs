namespace Windstream.Science.Geography;

/// <summary>A position in degrees, on a spherical Earth.</summary>
public readonly record struct GeoPoint(double Latitude, double Longitude)
{
    public const double EarthRadiusKm = 6371;

    public bool IsValid => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 360;

    public double DistanceKm(GeoPoint other) => ToVector().DistanceKm(other.ToVector());

    public EarthVector ToVector()
    {
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(Latitude));
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(Longitude));
        return new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }
}
