namespace Windstream.Science.Geography;

/// <summary>Arithmetic on angles in degrees.</summary>
public static class Angles
{
    /// <summary>Into 0 (inclusive) to 360 (exclusive).</summary>
    public static double Wrap360(double degrees)
    {
        var wrapped = degrees - 360 * Math.Floor(degrees / 360);
        return wrapped >= 360 ? 0 : wrapped;
    }

    /// <summary>Into -180 (inclusive) to 180 (exclusive). A value already there keeps its exact bits.</summary>
    public static double Wrap180(double degrees) => degrees is >= -180 and < 180 ? degrees : Wrap360(degrees + 180) - 180;

    /// <summary>The smaller angle between two directions, 0 to 180.</summary>
    public static double Between(double a, double b) => Math.Abs(Wrap180(a - b));
}
