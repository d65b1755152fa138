using System.Globalization;
using System.Text.RegularExpressions;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Formats.Buoys;

/// <param name="AnemometerHeight">Metres above the sea, or NaN.</param>
public sealed record Station(string Name, GeoPoint Position, double AnemometerHeight);

/// <summary>Positions and anemometer heights for files that give none. NDBC's own station_table.txt is read too.</summary>
public sealed partial class StationTable(IEnumerable<Station> stations)
{
    private readonly Dictionary<string, Station> _stations = stations.DistinctBy(station => station.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(station => station.Name, StringComparer.OrdinalIgnoreCase);

    public static StationTable Empty { get; } = new([]);

    public static bool Is(TextTable table) => table.Has(BuoyNames.Station) && !BuoyTextReader.Is(table) && !table.Has("time")
        && ((table.Has(BuoyNames.Latitude) && table.Has(BuoyNames.Longitude)) || table.Has("location"));

    /// <summary>Rows without a position are passed over.</summary>
    /// <exception cref="BadInputException">A row cannot be true, or two rows disagree.</exception>
    public static IReadOnlyList<Station> Read(TextTable table)
    {
        var (names, positions) = (table.Texts(table.Require(BuoyNames.Station)), Positions(table));
        var heights = BuoyTextReader.InSiUnits(table, [.. BuoyNames.AnemometerHeight, "height"]);
        var stations = new Dictionary<string, Station>(StringComparer.OrdinalIgnoreCase);
        var disputed = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in Enumerable.Range(0, table.RowCount).Where(row => !double.IsNaN(positions[row].Latitude + positions[row].Longitude)))
        {
            var station = new Station(names[row], positions[row], heights[row] == 0 ? double.NaN : heights[row]);
            if (new BuoyReport(station.Name, DateTime.UnixEpoch,
                station.Position)
            { AnemometerHeight = station.AnemometerHeight }.Fault is { } fault)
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

    public Station? Find(string name) => _stations.GetValueOrDefault(name);

    /// <summary>
    /// The station whose name is a word of the file's name, as in 46097.txt, 46097h2019.txt and EPL_Hm0.csv. The longest wins.
    /// </summary>
    public Station? OfFile(string fileName) =>
        _stations.Values.Where(station => IsWordOf(station.Name, Path.GetFileNameWithoutExtension(fileName)))
        .MaxBy(station => station.Name.Length);

    private static bool IsWordOf(string name, string text) =>
        text.Contains(name, StringComparison.OrdinalIgnoreCase)
        && Regex.IsMatch(text, $@"(?<![\p{{L}}\d]){Regex.Escape(name)}((?![\p{{L}}\d])|[h1-9abc](19|20)\d\d)", RegexOptions.IgnoreCase);

    private static GeoPoint[] Positions(TextTable table)
    {
        if (!table.Has(BuoyNames.Latitude) && table.Find("location") is { } location)
        {
            return Array.ConvertAll(table.Texts(location), text => new GeoPoint(Lettered(text, "NS"), Lettered(text, "EW")));
        }

        double[] Degrees(string[] names, string letters) =>
            table.Require(names) is var column && table.Texts(column).Any(text => !double.IsNaN(Lettered(text, letters)))
                ? Array.ConvertAll(table.Texts(column), text => Lettered(text, letters))
                : table.Numbers(column);
        return [.. Degrees(BuoyNames.Latitude, "NS").Zip(
            Degrees(BuoyNames.Longitude, "EW"), (latitude, longitude) => new GeoPoint(latitude, longitude))];
    }

    /// <summary>Decimal degrees with a letter for the hemisphere, as in "124.304 W".</summary>
    private static double Lettered(string text, string letters) =>
        Coordinate().Matches(text)
            .FirstOrDefault(match => letters.Contains(match.Groups[2].Value, StringComparison.OrdinalIgnoreCase)) is { } found
            ? double.Parse(found.Groups[1].Value.Replace(',', '.'),
                CultureInfo.InvariantCulture) * (found.Groups[2].Value is "S" or "W" or "s" or "w" ? -1 : 1)
            : double.NaN;

    [GeneratedRegex(@"(?:^|(?<=[NS],? ))([0-9]{1,3}(?:[.,][0-9]+)?) ?°? ?([NSEW])\b", RegexOptions.IgnoreCase)]
    private static partial Regex Coordinate();
}
