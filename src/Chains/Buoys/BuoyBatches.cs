using System.Globalization;
using Windstream.Chains.Altimeter.Products;
using Windstream.Chains.Buoys.Files;
using Windstream.Chains.Buoys.Records;
using Windstream.Chains.Common;
using Windstream.Engine.Decoding;
using Windstream.Formats;

namespace Windstream.Chains.Buoys;

/// <summary>Groups the usable reports of a file into records, and gives notes and rejects for the others.</summary>
internal static class BuoyBatches
{
    // Under 900 kB even with the longest names.
    private const int MostReports = 5000;

    private const int MostNamed = 5;

    /// <param name="setting">The one that maps this kind of file's names.</param>
    public static IEnumerable<Decoded> Of(BuoyReading reading, InputFile file, string setting)
    {
        Subject[] wind = reading.Reports.Any(report => !double.IsNaN(report.MeasuredSpeed)) ? [] : [Subject.Wind];
        Subject[] waves = reading.Reports.Any(report => !double.IsNaN(report.Swh)) ? [] : [Subject.Waves];
        var advice = $"--set {setting}:NAME=wind_speed,UNIT or =swh,UNIT says what one holds";
        return Of(reading).Concat(UnusedNotes.Of(file, reading.Unused, [.. wind, .. waves], advice))
            .Concat(wind.Length == 0 ? LostDirections(reading, setting) : []);
    }

    public static IEnumerable<Decoded> Of(BuoyReading reading)
    {
        var months = reading.Reports.OrderBy(report => report.Time).GroupBy(report => (report.Time.Year, report.Time.Month));
        foreach (var reports in months.SelectMany(month => month.Chunk(MostReports)))
        {
            yield return new DecodedBatch(BuoyMapping.Kind, reports[0].Time, reports[^1].Time, () => BuoyMapping.ToMessage(reports))
            {
                // Buoy reports become a product as soon as they arrive.
                IsNeededAtOnce = true,
                Details = new Dictionary<string, string>
                {
                    ["reports"] = Text(reports.Length),
                    ["stations"] = Text(reports.DistinctBy(report => report.Station).Count()),
                    ["winds"] = Text(reports.Count(report => !double.IsNaN(report.MeasuredSpeed))),
                    ["wave_heights"] = Text(reports.Count(report => !double.IsNaN(report.Swh))),
                },
            };
        }

        if (reading.Faults.Summary is { } faults)
        {
            yield return new DecodedReject(faults);
        }

        if (reading.WithoutWindOrWaves > 0)
        {
            var others = reading.Reports.Count + reading.Faults.Count > 0;
            yield return new DecodedNote(
                $"{reading.WithoutWindOrWaves} buoy reports{(others ? "" : ", all that it has,")} hold no wind or waves");
        }

        foreach (var remark in reading.Remarks)
        {
            yield return new DecodedNote(remark);
        }

        if (reading.FlaggedBad > 0)
        {
            yield return new DecodedNote($"{reading.FlaggedBad} buoy values are left out because the file flags them as bad");
        }

        var unknown = reading.Reports.Where(report => !double.IsNaN(report.MeasuredSpeed) && double.IsNaN(report.AnemometerHeight))
            .Select(report => report.Station).Distinct().ToList();
        if (unknown.Count > 0)
        {
            var names = string.Join(", ", unknown.Take(MostNamed))
                + (unknown.Count > MostNamed ? $" and {unknown.Count - MostNamed} more" : "");
            yield return new DecodedNote(
                $"no anemometer height is known for {names}, so the wind counts as one at 10 m; a stations table can give it");
        }
    }

    private static IEnumerable<Decoded> LostDirections(BuoyReading reading, string setting)
    {
        var likely = reading.Unused.Where(content => content.Subject == Subject.Wind
            && (content.Name.Contains("dir", StringComparison.OrdinalIgnoreCase) || content.Name is "dd" or "DD")).ToList();
        if (likely.Count > 0 && reading.Reports.All(report => double.IsNaN(report.WindDirection)))
        {
            var text = $"it gives no wind direction, though it holds {UnusedNotes.Listed(likely, MostNamed)}; "
                + $"--set {setting}:NAME=wind_direction says which it is";
            yield return new DecodedNote(text) { IsWarning = true };
        }
    }

    private static string Text(int count) => count.ToString(CultureInfo.InvariantCulture);
}
