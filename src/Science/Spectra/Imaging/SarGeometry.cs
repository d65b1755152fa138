using Windstream.Science.Geography;

namespace Windstream.Science.Spectra.Imaging;

public enum Polarisation
{
    Unknown,
    VV,
    HH,
}

/// <summary>How the radar saw the sea. NaN stands for a value that the product lacks.</summary>
/// <param name="Heading">The direction of flight, in degrees clockwise from north.</param>
/// <param name="Incidence">In degrees.</param>
/// <param name="Altitude">In m.</param>
/// <param name="Speed">Of the platform, in m/s.</param>
public sealed record SarGeometry(double Heading, double Incidence, double Altitude, double Speed, Polarisation Polarisation)
{
    /// <summary>Azimuth looks. Only an intensity spectrum needs them, for its calibration.</summary>
    public double Looks { get; init; } = double.NaN;

    /// <summary>In m.</summary>
    public double AzimuthResolution { get; init; } = double.NaN;

    /// <summary>In m.</summary>
    public double RangeResolution { get; init; } = double.NaN;

    /// <summary>In Hz.</summary>
    public double RadarFrequency { get; init; } = 5.405e9;

    /// <summary>The beam's direction, in degrees clockwise from the heading.</summary>
    public double LookDirection { get; init; } = 90;

    /// <summary>β, slant range over platform speed in s: a scatterer that approaches at v appears β v further along the track.</summary>
    public double RangeOverSpeed
    {
        get
        {
            const double Radius = GeoPoint.EarthRadiusKm * 1000;
            var projected = Radius * Math.Cos(double.DegreesToRadians(Incidence));
            return (Math.Sqrt(projected * projected + Altitude * (2 * Radius + Altitude)) - projected) / Speed;
        }
    }
}
