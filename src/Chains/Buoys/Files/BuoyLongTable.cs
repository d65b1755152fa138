using Windstream.Formats;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Chains.Buoys.Files;

/// <summary>A table with one value in each row, as the Copernicus Marine toolbox writes it. The rows of a time make one report.</summary>
internal sealed class BuoyLongTable
{
    private static readonly string[] VariableNames = ["variable", "parameter"];

    private readonly TextTable _table;
    private readonly BuoyReading _reading;
    private readonly TextColumn[] _variables;
    private readonly double[] _values;
    private readonly double[] _flags;
    private readonly double[] _heights;
    private readonly HashSet<TextColumn> _used = [];

    public BuoyLongTable(TextTable table, BuoyReading reading)
    {
        var names = table.Texts(table.Require(VariableNames));
        var units = table.Find("unit", "units") is { } unit ? table.Texts(unit) : Array.ConvertAll(names, _ => "");
        var known = names.Zip(units).Distinct()
            .ToDictionary(pair => pair, pair => TextColumn.From(0, pair.First, pair.Second, table.Options.Columns));
        _table = table;
        _reading = reading;
        _variables = [.. names.Zip(units).Select(pair => known[pair])];
        _values = table.Numbers(table.Require("value"));
        _flags = table.Numbers(table.Find("value_qc", "qc"));
        _heights = Heights(table);
    }

    public IEnumerable<UnusedContent> Unused => _variables.Distinct().Except(_used).Select(variable => UnusedContent.Of(variable.Title));

    public static bool Is(TextTable table) => table.Has(VariableNames) && table.Has("value") && table.HasTimes();

    /// <summary>Each with the first of its rows.</summary>
    /// <param name="stations">The name in each row, or null.</param>
    /// <exception cref="BadInputException">It is a satellite's track, which the toolbox writes in the same way.</exception>
    public List<(int Row, BuoyReport Report)> Reports(string[]? stations)
    {
        var times = _table.Times();
        var latitudes = _table.Latitudes(_table.Find(BuoyNames.Latitude));
        var longitudes = _table.Longitudes(_table.Find(BuoyNames.Longitude));
        var reports = Enumerable.Range(0, _table.RowCount).Where(row => !_reading.Faults.Has(row))
            .GroupBy(row => new BuoyReport(stations?[row] ?? "", times[row] ?? default, new(latitudes[row], longitudes[row])))
            .Select(rows => (rows.First(), Report: Filled(rows.Key, [.. rows]))).ToList();
        var first = reports.FirstOrDefault().Report?.Station;
        var ofFirst = reports.Select(entry => entry.Report).Where(report => report.Station == first);
        return GroundSpeed.IsOfSatellite(ofFirst.Select(report => (report.Time, report.Position)))
            ? throw new BadInputException("it moves like a satellite, not like a buoy; download tracks as NetCDF")
            : reports;
    }

    // The toolbox gives a depth of its own where the producer has none.
    private static double[] Heights(TextTable table)
    {
        var elevation = table.Find("elevation");
        var isStated = table.Flags(table.Find("is_depth_from_producer"));
        var levels = table.InSiUnits(elevation ?? table.Find("depth"));
        return [.. levels.Select((level, row) => isStated[row] == 0 ? double.NaN : elevation is null ? -level : level)];
    }

    private BuoyReport Filled(BuoyReport report, int[] rows)
    {
        var speed = Pick(rows, BuoyNames.WindSpeed, InSiUnits);
        return report with
        {
            Swh = Pick(rows, BuoyNames.Swh, InSiUnits).Value,
            MeasuredSpeed = speed.Value,
            AnemometerHeight = speed.Height > 0 ? speed.Height : double.NaN,
            WindDirection = Pick(rows, BuoyNames.WindDirection, (_, degrees) => degrees).Value,
            AirTemperature = Pick(rows, BuoyNames.AirTemperature, InCelsius).Value,
            SeaTemperature = Pick(rows, [.. BuoyNames.SeaTemperature, "temp"], InCelsius, BuoyVariables.SurfaceDepth).Value,
        };
    }

    private static double InCelsius(TextColumn variable, double value) => TextUnits.ToCelsius(variable.Unit)(value);

    private double InSiUnits(TextColumn variable, double value) => value * _table.SiFactor(variable);

    /// <summary>The first good value, of the likeliest name.</summary>
    private SensorValue Pick(int[] rows, string[] names, Func<TextColumn, double, double> convert, double deepest = double.MaxValue)
    {
        foreach (var row in names.SelectMany(name => rows.Where(row => _variables[row].IsNamed(name))))
        {
            _used.Add(_variables[row]);
            if (BuoyVariables.IsBadByCopernicus(_flags[row]))
            {
                _reading.FlaggedBad++;
            }
            else if (!double.IsNaN(_values[row]) && !(_heights[row] < -deepest))
            {
                return new(convert(_variables[row], _values[row]), _heights[row]);
            }
        }

        return new(double.NaN, double.NaN);
    }
}
