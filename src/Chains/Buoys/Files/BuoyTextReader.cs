using System.Text;
using Windstream.Engine.Products;
using Windstream.Formats;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Chains.Buoys.Files;

/// <summary>Buoy reports as a text table: NDBC's realtime and historical files of any age, and plain CSV.</summary>
internal static class BuoyTextReader
{
    // In m or m/s. A fill value that converts to less than this is a real measurement, such as 99 cm or 99 km/h.
    private const double LeastFill = 30;

    // NDBC's historical files write these for what is missing, and so do tables that were made from them.
    private static readonly double[] Fills = [99, 99.9, 99.99, 999];

    // Our own table has the wind at 10 m as wind_speed, which must not be brought up from the anemometer a second time.
    private static readonly string[] SpeedNames = ["measured_wind_speed", .. BuoyNames.WindSpeed];

    public static bool Is(TextTable table) => table.HasTimes() && (HasWindOrWaves(table) || BuoyLongTable.Is(table));

    /// <param name="fileName">Names the station where no column does.</param>
    /// <exception cref="BadInputException">The table has no wind or wave column, or no position is known for it.</exception>
    public static BuoyReading Read(string path, string fileName, StationTable stations, TextOptions options)
    {
        var reading = new BuoyReading();
        var table = TextTable.ReadFile(path, options, reading.Faults);
        var longTable = !HasWindOrWaves(table) && BuoyLongTable.Is(table) ? new BuoyLongTable(table, reading) : null;
        if (longTable is null && !HasWindOrWaves(table))
        {
            table.Require([.. BuoyNames.WindSpeed, .. BuoyNames.Swh]);
        }

        var names = StationNames(table);
        var reports = longTable?.Reports(names) ?? [.. Reports(table).Index()];
        var hasPositions = table.Has(BuoyNames.Latitude) && table.Has(BuoyNames.Longitude);
        var ofFile = stations.NameOfFile(fileName);
        if (!hasPositions && names is null && stations.Find(ofFile) is null)
        {
            throw new BadInputException(NoPosition($"the station of '{fileName}'", stations.FaultOf(ofFile)));
        }

        foreach (var (row, measured) in reports.Where(report => !reading.Faults.Has(report.Row)))
        {
            var report = measured with { Station = names?[row] ?? ofFile };
            var station = stations.Find(report.Station);
            if (station is null && !hasPositions)
            {
                table.Fault(row, NoPosition($"station '{report.Station}'", stations.FaultOf(report.Station)));
            }
            else
            {
                reading.Add(station is null ? report : Completed(report, station), $"line {table.LineOf(row)}", row);
            }
        }

        reading.Remarks = [.. table.Assumptions, .. DoubtsAboutNames(table, names ?? [])];
        reading.Unused = [.. longTable?.Unused ?? [], .. table.Unused];
        return reading;
    }

    /// <summary>A wrong code page matters only where a station's name has letters beyond ASCII.</summary>
    public static IEnumerable<string> DoubtsAboutNames(TextTable table, IEnumerable<string> names) =>
        table.Remark is { } remark && !names.All(name => Ascii.IsValid(name)) ? [remark] : [];

    private static bool HasWindOrWaves(TextTable table) => table.Has(BuoyNames.Swh) || table.Has(SpeedNames);

    /// <summary>One for each row, without its station.</summary>
    private static List<BuoyReport> Reports(TextTable table)
    {
        var times = table.Times();
        var swh = Measured(table, BuoyNames.Swh);
        var speed = Measured(table, SpeedNames);
        var direction = table.Directions(table.Find(BuoyNames.WindDirection));
        var heightInTitle = table.Find(SpeedNames)?.Height ?? double.NaN;
        var height = table.InSiUnits(table.Find(BuoyNames.AnemometerHeight));
        var air = Celsius(table, BuoyNames.AirTemperature);
        var sea = Celsius(table, BuoyNames.SeaTemperature);
        var latitude = table.Latitudes(table.Find(BuoyNames.Latitude));
        var longitude = table.Longitudes(table.Find(BuoyNames.Longitude));
        return
        [
            .. times.Select((time, row) => new BuoyReport("", time ?? default, new GeoPoint(latitude[row], longitude[row]))
            {
                Swh = swh[row],
                MeasuredSpeed = speed[row],
                WindDirection = direction[row],
                AnemometerHeight = double.IsNaN(heightInTitle) ? height[row] : heightInTitle,
                AirTemperature = air[row],
                SeaTemperature = sea[row],
            }),
        ];
    }

    /// <summary>Null where no column names any.</summary>
    private static string[]? StationNames(TextTable table)
    {
        if (table.Find(BuoyNames.Station) is not { } column)
        {
            return null;
        }

        var cells = table.Texts(column);
        return cells.Any(cell => cell.Length > 0) ? cells : null;
    }

    private static BuoyReport Completed(BuoyReport report, Station station) => report with
    {
        Station = station.Name,
        Position = double.IsNaN(report.Position.Latitude + report.Position.Longitude) ? station.Position : report.Position,
        AnemometerHeight = double.IsNaN(report.AnemometerHeight) ? station.AnemometerHeight : report.AnemometerHeight,
    };

    private static double[] Measured(TextTable table, string[] names)
    {
        var column = table.Find(names);
        var factor = table.SiFactor(column);
        return Array.ConvertAll(
            table.Numbers(column), value => Fills.Contains(value) && value * factor >= LeastFill ? double.NaN : value * factor);
    }

    private static double[] Celsius(TextTable table, string[] names)
    {
        var column = table.Find(names);
        var toCelsius = TextUnits.ToCelsius(column?.Unit ?? "");
        return Array.ConvertAll(table.Numbers(column), value => value is 99 or 999 ? double.NaN : toCelsius(value));
    }

    private static string NoPosition(string whose, string? faultOfItsRow) => faultOfItsRow is not null
        ? $"no position is known for {whose}, because of {faultOfItsRow}"
        : $"no position is known for {whose}; put a table with the columns station, lat, lon and anemometer_height beside the file, "
            + "or name one with --set Buoys:Stations=FILE";
}
