using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;
using static Windstream.Chains.Buoys.Files.BuoyVariables;

namespace Windstream.Chains.Buoys.Files;

/// <summary>Reports along one time axis: Copernicus Marine in-situ, OceanSITES, NDBC, or plain CF.</summary>
internal sealed class BuoyNetCdfReader
{
    /// <summary>A mooring swings round its anchor by less than this many degrees.</summary>
    public const double WatchCircle = 0.1;

    private static readonly string[] StationAttributes =
        ["platform_code", "wmo_platform_code", "wmo_id", "station", "station_id", "station_name", "name", "platform_id", "wigos_id"];

    private readonly NetCdfFile _file;
    private readonly NamedVariables _named;
    private readonly NetCdfVariable? _time;
    private readonly NetCdfVariable? _latitude;
    private readonly NetCdfVariable? _longitude;

    /// <param name="mappings">What the user says the variables hold.</param>
    public BuoyNetCdfReader(NetCdfFile file, IReadOnlyDictionary<string, string> mappings)
    {
        _file = file;
        _named = new(file, mappings);
        _time = Numeric(["time"]).FirstOrDefault(variable => variable.Dimensions.Count == 1);
        _latitude = Numeric([.. BuoyNames.Latitude, "y"]).FirstOrDefault();
        _longitude = Numeric([.. BuoyNames.Longitude, "x"]).FirstOrDefault();
    }

    /// <summary>Whether the file has times, and one position for all or for each of them. This is false for a grid.</summary>
    public bool IsSeries => _time is not null && FollowsTime(_latitude) && FollowsTime(_longitude);

    /// <summary>Whether it says that it is in situ, or has wind or waves at one place.</summary>
    public bool IsInSitu => IsSeries && (SaysInSitu || (Count > 1 && HasWindOrWaves && Stays(_latitude!) && Stays(_longitude!)
        && !GroundSpeed.IsOfSatellite(Places())));

    private bool SaysInSitu
    {
        get
        {
            var kind = $"{_file.Attributes.Text("data_type")} {_file.Attributes.Text("Conventions")}";
            return kind.Contains("OceanSITES", StringComparison.OrdinalIgnoreCase)
                || kind.Contains("InSitu", StringComparison.OrdinalIgnoreCase)
                || (HasLevels(_latitude!) && HasWindOrWaves);
        }
    }

    private bool HasWindOrWaves => Variables.Series([.. BuoyNames.Swh, .. BuoyNames.WindSpeed]).Any();

    private BuoyVariables Variables => new(_file, _named, _time!);

    private int Count => (int)_time!.Length;

    public BuoyReading Read(string fileName, StationTable stations)
    {
        var reading = new BuoyReading();
        var times = _time!.ReadTimes();
        var names = StationNames(fileName, stations);
        var latitudes = Degrees(_latitude!);
        var longitudes = Degrees(_longitude!);
        var swh = Variables.Pick(BuoyNames.Swh, variable => InSiUnits(variable, reading), reading);
        var speed = Variables.Pick(BuoyNames.WindSpeed, variable => InSiUnits(variable, reading), reading);
        var direction = Variables.Pick([.. BuoyNames.WindDirection, "wind_to_direction"], AsComingFrom, reading);
        var air = Variables.Pick(BuoyNames.AirTemperature, InCelsius, reading);
        var sea = Variables.Pick([.. BuoyNames.SeaTemperature, "temp"], InCelsius, reading, SurfaceDepth);
        bool[][] badPlaces = [BadByCopernicus(_file.Find("TIME_QC")), BadByCopernicus(_file.Find("POSITION_QC"))];
        for (var i = 0; i < Count; i++)
        {
            // A value that is given only once applies to all times.
            T At<T>(T[] values) => values[i % values.Length];

            if (badPlaces.Any(bad => bad.Length > 0 && At(bad)))
            {
                reading.FlaggedBad++;
                continue;
            }

            var height = speed[i].Height;
            var anemometerHeight = height > 0 ? height : stations.Find(At(names))?.AnemometerHeight ?? double.NaN;
            var report = new BuoyReport(At(names), ToSecond(times[i]), new(At(latitudes), At(longitudes)))
            {
                Swh = swh[i].Value,
                MeasuredSpeed = speed[i].Value,
                WindDirection = direction[i].Value,
                AnemometerHeight = anemometerHeight,
                AirTemperature = air[i].Value,
                SeaTemperature = sea[i].Value,
            };
            reading.Add(report, $"record {i + 1}");
        }

        var unread = _file.Variables.Where(variable => !variable.WasRead && variable.Length >= Count);
        reading.Unused = [.. unread.Select(variable => variable.AsUnused())];
        return reading;
    }

    private NetCdfVariable[] Numeric(string[] names) => [.. _named.Find(names).Where(variable => !variable.IsText)];

    private Func<double, double> InSiUnits(NetCdfVariable variable, BuoyReading reading)
    {
        if (TextUnits.IsBeaufort(_named[variable].Unit))
        {
            reading.Remarks = [.. reading.Remarks, $"variable {variable.Name} is in Beaufort, whose forces are ranges, so it is not used"];
            return _ => double.NaN;
        }

        var factor = TextUnits.ToSi(_named[variable].Unit) ?? 1;
        return value => value * factor;
    }

    private Func<double, double> InCelsius(NetCdfVariable variable) => TextUnits.ToCelsius(_named[variable].Unit);

    // Some moorings give, under the usual name, the direction that the wind goes to.
    private static Func<double, double> AsComingFrom(NetCdfVariable variable)
    {
        if (variable.StandardName != "wind_to_direction")
        {
            return value => value;
        }

        return value => value is >= 0 and <= 360 ? Angles.Wrap360(value + 180) : value;
    }

    private static bool Stays(NetCdfVariable coordinate)
    {
        var values = coordinate.ReadDoubles().Where(double.IsFinite).ToList();
        return values.Count > 0 && values.Max() - values.Min() < WatchCircle;
    }

    // A time stored as days in a double can be a microsecond off, which would move a report out of an average.
    private static DateTime ToSecond(DateTime? time)
    {
        const long Unit = TimeSpan.TicksPerSecond;
        return time is { Year: < 9999 } known ? new((known.Ticks + Unit / 2) / Unit * Unit, DateTimeKind.Utc) : default;
    }

    /// <summary>One for all times or for each. Of a time's levels, any that has a position gives it.</summary>
    private double[] Degrees(NetCdfVariable coordinate) =>
    [
        .. coordinate.ReadDoubles().Chunk(HasLevels(coordinate) ? Math.Max(1, coordinate.Shape[1]) : 1)
            .Select(levels => Math.Round(levels.FirstOrDefault(double.IsFinite, double.NaN), 5)),
    ];

    private IEnumerable<(DateTime, GeoPoint)> Places() => _time!.ReadTimes()
        .Zip(Degrees(_latitude!), Degrees(_longitude!))
        .Select(record => (record.First ?? default, new GeoPoint(record.Second, record.Third)));

    // The Copernicus Marine toolbox repeats the position at each level.
    private bool HasLevels(NetCdfVariable coordinate) =>
        coordinate.Dimensions is [var first, { Name: "depth_level" or "depth" or "elevation" }] && first == _time!.Dimensions[0];

    private bool FollowsTime(NetCdfVariable? coordinate) =>
        coordinate is not null && (coordinate.Length == 1 || coordinate.Shape.SequenceEqual([Count]) || HasLevels(coordinate));

    /// <summary>One name for each time if a variable lists them, as in files of several stations. Otherwise one name for all.</summary>
    private string[] StationNames(string fileName, StationTable stations)
    {
        var stated = StationAttributes.Select(key => _file.Attributes.Text(key)?.Trim()).FirstOrDefault(text => text?.Length > 0);
        var ofFile = stated ?? stations.NameOfFile(fileName);
        // In a file that names its station, a plain "id" is that of the record.
        var listed = _named.Find(stated is null ? BuoyNames.Station : [.. BuoyNames.Station.Except(["id", "name"])])
            .FirstOrDefault(variable => variable is { IsText: true, Dimensions: [var first, ..] } && first == _time!.Dimensions[0]);
        var names = listed?.ReadStrings();
        if (names is null || names.Length != Count)
        {
            return [ofFile];
        }

        return Array.ConvertAll(names, name => string.IsNullOrWhiteSpace(name) ? ofFile : name.Trim());
    }
}
