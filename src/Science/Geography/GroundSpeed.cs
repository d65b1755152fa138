namespace Windstream.Science.Geography;

/// <summary>Tells a satellite's track from the reports of a buoy or ship, whose files may have the same variables.</summary>
public static class GroundSpeed
{
    // An altimeter's footprint moves at about 6 km/s.
    private const double LeastKmPerSecond = 3, MostKmPerSecond = 10;

    /// <summary>Whether most steps from one record to the next are at a satellite's speed. The others are gaps between passes.</summary>
    public static bool IsOfSatellite(IEnumerable<(DateTime Time, GeoPoint Position)> records)
    {
        var known = records.Where(record => record.Position.IsValid).DistinctBy(record => record.Time).OrderBy(record => record.Time)
            .ToList();
        var speeds = known.Zip(known.Skip(1), (from, to) => from.Position.DistanceKm(to.Position) / (to.Time - from.Time).TotalSeconds);
        return 2 * speeds.Count(speed => speed is > LeastKmPerSecond and < MostKmPerSecond) >= Math.Max(1, known.Count - 1);
    }
}
