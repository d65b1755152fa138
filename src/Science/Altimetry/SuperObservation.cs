using System.Runtime.CompilerServices;
using Windstream.Science.Geography;

namespace Windstream.Science.Altimetry;

/// <summary>The average of the records of one sequence that passed: a row of the papers' RAV and RAC files.</summary>
/// <param name="SequenceStart">The time of the sequence's first record, which identifies it from one revision to the next.</param>
public sealed record SuperObservation(DateTime SequenceStart, DateTime Time, GeoPoint Position, Average Swh)
{
    public Average WindSpeed { get; init; } = Average.Missing;

    public Average Sigma0 { get; init; } = Average.Missing;

    public Average Band2Swh { get; init; } = Average.Missing;

    public Average Band2Sigma0 { get; init; } = Average.Missing;

    public Average WaterVapour { get; init; } = Average.Missing;

    public Average WetCorrection { get; init; } = Average.Missing;

    public required ModelValues Model { get; init; }

    /// <summary>To the millisecond, which is 7 m along the track.</summary>
    internal static DateTime MeanTime(DateTime[] times, ReadOnlySpan<int> members)
    {
        const long Unit = TimeSpan.TicksPerMillisecond;
        var (first, sum) = (times[members[0]].Ticks, 0L);
        foreach (var member in members)
        {
            sum += times[member].Ticks - first;
        }

        return new((first + sum / members.Length + Unit / 2) / Unit * Unit, DateTimeKind.Utc);
    }

    /// <summary>On the sphere, so that it holds across the date line and near the poles.</summary>
    internal static GeoPoint MeanPosition(Track track, ReadOnlySpan<int> members)
    {
        var (latitudes, longitudes) = (track[TrackQuantity.Latitude], track[TrackQuantity.Longitude]);
        var (latitude, longitude) = (latitudes[members[0]], longitudes[members[0]]);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var sum = default(EarthVector);

        // Angles are taken from the first member, where they are small and their sines are cheap.
        foreach (var member in members)
        {
            var (sinNorth, cosNorth) = SinCos(latitudes[member] - latitude);
            var (sinEast, cosEast) = SinCos(longitudes[member] - longitude);
            var radius = cos * cosNorth - sin * sinNorth;
            sum += new EarthVector(radius * cosEast, radius * sinEast, sin * cosNorth + cos * sinNorth);
        }

        var mean = sum.ToPoint();
        return mean with { Longitude = Angles.Wrap180(mean.Longitude + longitude) };
    }

    // Below 2 degrees the series is off by less than 1e-13.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sin, double Cos) SinCos(double degrees)
    {
        var x = degrees * (Math.PI / 180);
        var x2 = x * x;
        return Math.Abs(degrees) < 2
            ? (x * (1 - x2 * (1.0 / 6 - x2 * (1.0 / 120))), 1 - x2 * (0.5 - x2 * (1.0 / 24 - x2 * (1.0 / 720))))
            : Math.SinCos(x);
    }
}
