namespace Windstream.Science.Geography;

/// <summary>A vector from the Earth's centre, in Earth radii. It has no date line and no poles.</summary>
public readonly record struct EarthVector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static EarthVector operator +(EarthVector a, EarthVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static EarthVector operator -(EarthVector a, EarthVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static EarthVector operator *(EarthVector a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(EarthVector other) => X * other.X + Y * other.Y + Z * other.Z;

    public EarthVector Cross(EarthVector other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public EarthVector Normalised() => this * (1 / Length);

    /// <summary>Great-circle distance between two unit vectors; equal to the haversine formula.</summary>
    public double DistanceKm(EarthVector other) =>
        2 * GeoPoint.EarthRadiusKm * Math.Asin(Math.Min(1, (this - other).Length / 2));

    public GeoPoint ToPoint() => new(
        double.RadiansToDegrees(Math.Atan2(Z, Math.Sqrt(X * X + Y * Y))),
        double.RadiansToDegrees(Math.Atan2(Y, X)));
}
