using System.Globalization;
using System.Text.RegularExpressions;
using Windstream.Formats;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Chains.Buoys.Files;

/// <param name="AnemometerHeight">Metres above the sea, or NaN.</param>
internal sealed record Station(string Name, GeoPoint Position, double AnemometerHeight)
{
    /// <summary>Why its row cannot be used, with the table and the line. Null for a good one.</summary>
    public string? Fault { get; init; }
}

/// <summary>Positions and anemometer heights for files that give none. NDBC's own station_table.txt is read too.</summary>
internal sealed partial class StationTable(IEnumerable<Station> stations)
{
    private readonly Dictionary<string, Station> _stations = stations.OrderBy(station => station.Fault is not null)
        .DistinctBy(station => station.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(station => station.Name, StringComparer.OrdinalIgnoreCase);

    public static StationTable Empty { get; } = new([]);

    public static bool Is(TextTable table)
    {
        if (!table.Has(BuoyNames.Station) || BuoyTextReader.Is(table) || table.Has("time") || BuoyTableKinds.IsOfStorms(table))
        {
            return false;
        }

        return (table.Has(BuoyNames.Latitude) && table.Has(BuoyNames.Longitude)) || table.Has("location");
    }

    /// <summary>Rows without a position are passed over.</summary>
    /// <exception cref="BadInputException">A row cannot be true, or two rows disagree.</exception>
    public static IReadOnlyList<Station> Read(TextTable table)
    {
        var names = table.Texts(table.Require(BuoyNames.Station));
        var positions = Positions(table);
        var heights = table.InSiUnits(table.Find([.. BuoyNames.AnemometerHeight, "height"]));
        var stations = new Dictionary<string, Station>(StringComparer.OrdinalIgnoreCase);
        var disputed = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in Enumerable.Range(0, table.RowCount)
            .Where(row => !double.IsNaN(positions[row].Latitude + positions[row].Longitude)))
        {
            var station = new Station(names[row], positions[row], heights[row] == 0 ? double.NaN : heights[row]);
            var asReport = new BuoyReport(station.Name, DateTime.UnixEpoch, station.Position)
            {
                AnemometerHeight = station.AnemometerHeight,
            };
            if (asReport.Fault is { } fault)
            {
                table.Fault(row, fault);
            }
            else if (!stations.TryAdd(station.Name, station) && stations[station.Name] with { Name = station.Name } != station)
            {
                table.Fault(row, $"station '{station.Name}' has another position or height further up; keep one row");
                disputed.Add(station.Name);
            }
        }

        return [.. stations.Values.Where(station => !disputed.Contains(station.Name))];
    }

    /// <summary>The stations whose rows could not be read, to explain the reports that need them.</summary>
    public static IEnumerable<Station> Faulty(TextTable table, RowFaults faults, string tableName)
    {
        var names = table.Texts(table.Require(BuoyNames.Station));
        foreach (var (row, position) in Positions(table).Index().Where(entry => faults.Has(entry.Index)))
        {
            var part = double.IsNaN(position.Latitude) ? "latitude" : double.IsNaN(position.Longitude) ? "longitude" : "row";
            var fault = $"its {part} in the stations table {tableName}, {faults.MessageOf(row)}";
            yield return new(names[row], position, double.NaN) { Fault = fault };
        }
    }

    public Station? Find(string name) => _stations.GetValueOrDefault(name) is { Fault: null } station ? station : null;

    public string? FaultOf(string name) => _stations.GetValueOrDefault(name)?.Fault;

    /// <summary>
    /// The station whose name is a word of the file's name, as in 46097.txt, 46097h2019.txt and EPL_Hm0.csv. The longest wins.
    /// </summary>
    public Station? OfFile(string fileName) => _stations.Values
        .Where(station => IsWordOf(station.Name, Path.GetFileNameWithoutExtension(fileName)))
        .MaxBy(station => station.Name.Length);

    /// <summary>The name for reports that give none: that of the file's station, or else of the file.</summary>
    internal string NameOfFile(string fileName)
    {
        var stem = SpotterName().Match(fileName) is { Success: true } spotter ? spotter.Value : Path.GetFileNameWithoutExtension(fileName);
        return OfFile(fileName)?.Name ?? stem[..Math.Min(stem.Length, BuoyReport.LongestName)];
    }

    // NDBC joins the year to the name with an h, or with the month as one digit or letter.
    private static bool IsWordOf(string name, string text) =>
        text.Contains(name, StringComparison.OrdinalIgnoreCase)
        && Regex.IsMatch(text, $@"(?<![\p{{L}}\d]){Regex.Escape(name)}((?![\p{{L}}\d])|[h1-9abc](19|20)\d\d)", RegexOptions.IgnoreCase);

    private static GeoPoint[] Positions(TextTable table)
    {
        if (!table.Has(BuoyNames.Latitude) && table.Find("location") is { } location)
        {
            return Array.ConvertAll(table.Texts(location), text => new GeoPoint(Within(text, "N", "S"), Within(text, "E", "W")));
        }

        var latitudes = table.Latitudes(table.Require(BuoyNames.Latitude));
        var longitudes = table.Longitudes(table.Require(BuoyNames.Longitude));
        return [.. latitudes.Zip(longitudes, (latitude, longitude) => new GeoPoint(latitude, longitude))];
    }

    /// <summary>One coordinate of a location such as "44.639 N 124.304 W", or NaN.</summary>
    private static double Within(string location, string positive, string negative)
    {
        foreach (Match match in Coordinate().Matches(location))
        {
            var side = match.Groups[2].Value.ToUpperInvariant();
            if (side == positive || side == negative)
            {
                return double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) * (side == negative ? -1 : 1);
            }
        }

        return double.NaN;
    }

    [GeneratedRegex(@"(?:^|(?<=[NS],? ))([0-9]{1,3}(?:[.,][0-9]+)?) ?°? ?([NSEW])\b", RegexOptions.IgnoreCase)]
    private static partial Regex Coordinate();

    // Sofar adds the period of a download to the buoy's name.
    [GeneratedRegex("^SPOT-[0-9A-Z]+")]
    private static partial Regex SpotterName();
}
