using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;

namespace Windstream.Formats.Buoys;

/// <summary>The time series of one station: Copernicus Marine in-situ, OceanSITES, NDBC, or plain CF.</summary>
public sealed class BuoyNetCdfReader(NetCdfFile file)
{
    private readonly NetCdfVariable? _time = Named(file, ["time"]).FirstOrDefault(variable => variable.Dimensions.Count == 1);
    private readonly NetCdfVariable? _latitude = Named(file, [.. BuoyNames.Latitude, "y"]).FirstOrDefault();
    private readonly NetCdfVariable? _longitude = Named(file, [.. BuoyNames.Longitude, "x"]).FirstOrDefault();

    /// <summary>Whether it has times, and one position for all or for each of them. A grid has not.</summary>
    public bool IsSeries => _time is not null && FollowsTime(_latitude) && FollowsTime(_longitude);

    /// <summary>Whether it says that it is in situ, or has wind or waves at one place.</summary>
    public bool IsInSitu => IsSeries
        && ($"{file.Attributes.Text("data_type")} {file.Attributes.Text("Conventions")}" is var kind
            && (kind.Contains("OceanSITES", StringComparison.OrdinalIgnoreCase) || kind.Contains("InSitu", StringComparison.OrdinalIgnoreCase))
            || (Series([.. BuoyNames.Swh, .. BuoyNames.WindSpeed]).Any() && _time!.Length > 1 && Stays(_latitude!) && Stays(_longitude!)));

    private int Count => (int)_time!.Length;

    public BuoyReading Read(string fileName, StationTable stations)
    {
        var reading = new BuoyReading();
        var times = _time!.ReadTimes();
        string[] attributes = ["platform_code", "wmo_platform_code", "wmo_id", "station", "station_id", "station_name", "name"];
        var name = attributes.Select(key => file.Attributes.Text(key)?.Trim()).FirstOrDefault(text => text?.Length > 0)
            ?? stations.OfFile(fileName)?.Name ?? BuoyTextReader.NameFrom(fileName);
        var (latitudes, longitudes) = (Decimals(_latitude!), Decimals(_longitude!));
        var (swh, speed, direction) = (Pick(BuoyNames.Swh, reading), Pick(BuoyNames.WindSpeed, reading), Pick(BuoyNames.WindDirection, reading));
        var (air, sea) = (Pick(BuoyNames.AirTemperature, reading), Pick([.. BuoyNames.SeaTemperature, "temp"], reading, deepest: 5));
        double[][] placeFlags = [Flags("TIME_QC"), Flags("POSITION_QC")];
        for (var i = 0; i < Count; i++)
        {
            if (placeFlags.Any(flags => flags.Length > 0 && IsBad(flags[i % flags.Length])))
            {
                reading.FlaggedBad++;
                continue;
            }

            var report = new BuoyReport(name, ToSecond(times[i]), new(latitudes[i % latitudes.Length], longitudes[i % longitudes.Length]))
            {
                Swh = swh[i].Value,
                MeasuredSpeed = speed[i].Value,
                WindDirection = direction[i].Value,
                AnemometerHeight = speed[i].Height > 0 ? speed[i].Height : stations.Find(name)?.AnemometerHeight ?? double.NaN,
                AirTemperature = air[i].Value,
                SeaTemperature = sea[i].Value,
            };
            reading.Add(report, $"record {i + 1}");
        }

        return reading;
    }

    private static IEnumerable<NetCdfVariable> Named(NetCdfFile file, string[] names) => names
        .SelectMany(name => file.Variables.Where(variable => new TextColumn(0, variable.Name, "").IsNamed(name)))
        .Concat(file.Variables.Where(variable => names.Contains(variable.StandardName))).Where(variable => !variable.IsText).Distinct();

    // A mooring swings round its anchor.
    private static bool Stays(NetCdfVariable coordinate) =>
        coordinate.ReadDoubles().Where(double.IsFinite).ToList() is { Count: > 0 } values && values.Max() - values.Min() < 0.1;

    // Copernicus reference table 2: bad but correctable, bad, and missing.
    private static bool IsBad(double flag) => flag is 3 or 4 or 9;

    // Days as doubles miss the second by a microsecond, which would move a report out of an average.
    private static DateTime ToSecond(DateTime? time) =>
        time is { Year: < 9999 } known
            ? new((known.Ticks + TimeSpan.TicksPerSecond / 2) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond, DateTimeKind.Utc) : default;

    private static double[] Decimals(NetCdfVariable variable) => Array.ConvertAll(variable.ReadDoubles(), value => Math.Round(value, 5));

    private bool FollowsTime(NetCdfVariable? coordinate) =>
        coordinate is not null && (coordinate.Length == 1 || coordinate.Shape.SequenceEqual([Count]));

    private IEnumerable<NetCdfVariable> Series(string[] names) => Named(file, names).Where(variable =>
        variable.Dimensions.Contains(_time!.Dimensions[0])
        && (variable.Length == Count || (variable.Dimensions.Count == 2 && variable.Dimensions[0] == _time.Dimensions[0])));

    private double[] Flags(string name) => file.Find(name)?.ReadDoubles() ?? [];

    /// <summary>For each time the first good value, of any variable and level, with its height above the sea.</summary>
    private (double Value, double Height)[] Pick(string[] names, BuoyReading reading, double deepest = double.PositiveInfinity)
    {
        var picked = Enumerable.Repeat((Value: double.NaN, Height: double.NaN), Count).ToArray();
        var depth = Named(file, ["deph", "depth"]).FirstOrDefault();
        var depths = depth is null ? []
            : Array.ConvertAll(depth.ReadDoubles(), value => depth.Attributes.Text("positive") == "up" ? -value : value);
        foreach (var variable in Series(names))
        {
            var (values, flags) = (variable.ReadDoubles(), Flags(variable.Name + "_QC"));
            var (factor, zero) = (new TextColumn(0, "", variable.Units).FactorToSi, variable.Units is "K" or "kelvin" ? 273.15 : 0);
            var levels = values.Length / Math.Max(1, Count);
            var hasLevels = depths.Length == values.Length || depths.Length == levels;
            foreach (var at in Enumerable.Range(0, values.Length).Where(
                at => !double.IsNaN(values[at]) && double.IsNaN(picked[at / levels].Value)))
            {
                var height = hasLevels ? -depths[at % depths.Length] : double.NaN;
                if (flags.Length == values.Length && IsBad(flags[at]))
                {
                    reading.FlaggedBad++;
                }
                else if (!(-height > deepest))
                {
                    picked[at / levels] = (Math.Round(values[at] * factor - zero, 5), height);
                }
            }
        }

        return picked;
    }
}
