using Windstream.Science.Geography;

namespace Windstream.Science.Simulation;

/// <summary>East and north at a place, as unit vectors.</summary>
internal readonly struct Compass
{
    public Compass(EarthVector place)
    {
        East = place is { X: 0, Y: 0 } ? new(0, 1, 0) : new EarthVector(-place.Y, place.X, 0).Normalised();
        North = place.Cross(East);
    }

    public EarthVector East { get; }

    public EarthVector North { get; }

    /// <summary>Of a direction, or of another place, in degrees clockwise from north.</summary>
    public double BearingOf(EarthVector target) => Angles.Wrap360(double.RadiansToDegrees(Math.Atan2(target.Dot(East), target.Dot(North))));
}
