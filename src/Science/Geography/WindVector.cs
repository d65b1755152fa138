namespace Windstream.Science.Geography;

/// <summary>A wind as eastward and northward components in m/s. NaN stands for no wind.</summary>
public readonly record struct WindVector(double U, double V)
{
    public static WindVector Missing { get; } = new(double.NaN, double.NaN);

    public bool IsMissing => double.IsNaN(U) || double.IsNaN(V);

    public double Speed => Math.Sqrt(U * U + V * V);

    /// <summary>Where the wind comes from, in degrees clockwise from north.</summary>
    public double Direction => Angles.Wrap360(double.RadiansToDegrees(Math.Atan2(-U, -V)));

    public static WindVector FromPolar(double speed, double directionFrom)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(directionFrom));
        return new(-speed * sin, -speed * cos);
    }
}
