using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Formats.Buoys;

/// <summary>Buoy reports as a text table: NDBC's realtime and historical files of any age, and plain CSV.</summary>
public static class BuoyTextReader
{
    public static bool Is(TextTable table) => table.HasTimes() && (table.Has(BuoyNames.Swh) || table.Has(BuoyNames.WindSpeed));

    /// <param name="fileName">Names the station where no column does.</param>
    /// <exception cref="BadInputException">The table has no wind or wave column, or no position is known for it.</exception>
    public static BuoyReading Read(string path, string fileName, StationTable stations, TextOptions options)
    {
        var reading = new BuoyReading();
        var table = TextTable.ReadFile(path, options, reading.Faults);
        table.Require(table.Has(BuoyNames.Swh) ? BuoyNames.Swh : [.. BuoyNames.WindSpeed, .. BuoyNames.Swh]);

        // NDBC's historical files write 99 and 999 for what is missing, and so do tables that were made from them.
        var times = table.Times();
        var (swh, speed) = (InSiUnits(table, BuoyNames.Swh, 99, 99.9, 99.99, 999), InSiUnits(table, BuoyNames.WindSpeed, 99, 99.9, 99.99, 999));
        var (direction, height) = (InSiUnits(table, BuoyNames.WindDirection, 999), InSiUnits(table, BuoyNames.AnemometerHeight));
        var (air, sea) = (Celsius(table, BuoyNames.AirTemperature), Celsius(table, BuoyNames.SeaTemperature));
        var (latitude, longitude) = (InSiUnits(table, BuoyNames.Latitude), InSiUnits(table, BuoyNames.Longitude));
        var hasPositions = table.Has(BuoyNames.Latitude) && table.Has(BuoyNames.Longitude);
        var names = table.Find(BuoyNames.Station) is { } column && table.Texts(column) is var cells && cells.Any(cell => cell.Length > 0)
            ? cells : null;
        reading.Remark = names?.All(name => System.Text.Ascii.IsValid(name)) == false ? table.Remark : null;
        var ofFile = stations.OfFile(fileName)?.Name ?? NameFrom(fileName);
        if (!hasPositions && names is null && stations.Find(ofFile) is null)
        {
            throw new BadInputException(NoPosition($"the station of '{fileName}'"));
        }

        foreach (var row in Enumerable.Range(0, table.RowCount).Where(row => !reading.Faults.Has(row)))
        {
            var name = names?[row] ?? ofFile;
            var station = stations.Find(name);
            if (station is null && !hasPositions)
            {
                table.Fault(row, NoPosition($"station '{name}'"));
                continue;
            }

            var position = double.IsNaN(latitude[row] + longitude[row]) && station is not null ? station.Position
                : new GeoPoint(latitude[row], longitude[row]);
            var report = new BuoyReport(station?.Name ?? name, times[row] ?? default, position)
            {
                Swh = swh[row],
                MeasuredSpeed = speed[row],
                WindDirection = direction[row],
                AnemometerHeight = double.IsNaN(height[row]) ? station?.AnemometerHeight ?? double.NaN : height[row],
                AirTemperature = air[row],
                SeaTemperature = sea[row],
            };
            reading.Add(report, $"line {table.LineOf(row)}", row);
        }

        return reading;
    }

    internal static string NameFrom(string fileName) =>
        Path.GetFileNameWithoutExtension(fileName) is var stem && stem.Length > BuoyReport.LongestName ? stem[..BuoyReport.LongestName] : stem;

    internal static double[] InSiUnits(TextTable table, string[] names, params double[] missing)
    {
        var column = table.Find(names);
        var factor = column?.FactorToSi ?? 1;
        return Array.ConvertAll(
            table.Numbers(column), value => missing.Contains(value) && !(factor == 0.01 && value < 1000) ? double.NaN : value * factor);
    }

    private static double[] Celsius(TextTable table, string[] names)
    {
        var fahrenheit = table.Find(names)?.Unit.EndsWith('F') == true;
        return Array.ConvertAll(
            InSiUnits(table, names, 99, 999), value => fahrenheit ? (value - 32) / 1.8 : value > 150 ? value - 273.15 : value);
    }

    private static string NoPosition(string whose) => $"no position is known for {whose}; put a table with the columns station, lat, lon and "
        + "anemometer_height beside the file, or name one with --set Buoys:Stations=FILE";
}
