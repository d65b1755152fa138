using System.Text.Json;
using MathNet.Numerics.Statistics;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Reports.Products;

namespace Windstream.Reports.Sections;

/// <summary>How long data took to arrive and to become products, by station, from the lines that a service writes.</summary>
internal sealed class TimelinessSection(ReportContext context) : IReportSection
{
    private const int Version = 1, CurvePoints = 200;

    private int _unreadable;

    public int Order => 80;

    public void Read(StoredProduct product)
    {
    }

    public void Write(Page page)
    {
        var stations = context.Request.Folders.SelectMany(folder => ProductIndex.Files(Path.GetFullPath(folder), "*.jsonl"))
            .Where(path => Path.GetFileName(Path.GetDirectoryName(path)) == "timeliness").SelectMany(File.ReadLines)
            .Select(Parse).OfType<Line>().Where(line => context.Period.Contains(line.Observed))
            .AggregateBy(line => line.Product, (Line?)null, (first, line) => first?.Written <= line.Written ? first : line)
            .Select(product => product.Value!).GroupBy(line => (line.Station, line.Satellite, line.Family))
            .OrderBy(station => $"{station.Key}", StringComparer.Ordinal).ToList();
        if (stations.Count == 0)
        {
            page.LeftOut("Timeliness by station", "the timeliness folder that serve writes");
            return;
        }

        page.Chapter("Timeliness by station");
        var rows = new List<string[]>();
        foreach (var station in stations)
        {
            var (arrival, work) = (station.Select(line => line.ArrivalMinutes).ToList(),
                station.Select(line => (line.Written - line.Arrived).TotalSeconds).ToList());
            double[] figures = [arrival.Median(), arrival.Quantile(0.95), work.Median(), work.Quantile(0.95)];
            rows.Add([station.Key.Station, station.Key.Satellite, station.Key.Family, Numbers.Count(arrival.Count),
                .. figures.Select(figure => Numbers.Fixed(figure, 1))]);
            page.Record(
                "timeliness", ("station", station.Key.Station), ("satellite", station.Key.Satellite),
                ("family", station.Key.Family), ("products", arrival.Count),
                ("arrival_median_minutes", figures[0]), ("arrival_p95_minutes", figures[1]),
                ("processing_median_seconds", figures[2]), ("processing_p95_seconds", figures[3]));
        }

        page.Table(["Station", "Satellite", "Kind", "Products", "To arrival, median (min)", "95 % (min)",
            "To product, median (s)", "95 % (s)"], rows, 3);
        var byStation = stations.SelectMany(lines => lines).GroupBy(line => line.Station).ToList();
        Panel? Cumulative(string title, string label, Func<Line, double> delay) =>
            Charts.Lines(title, label, "Share of products (%)", byStation.Select((lines, i) =>
        {
            var sorted = lines.Select(delay).Order().ToArray();
            return new Curve(
                new(lines.Key, Pen.Colours[i % Pen.Colours.Count], (Stroke)(i / Pen.Colours.Count % 3)),
                Enumerable.Range(0, CurvePoints + 1)
                    .Select(step => (sorted[Math.Min(sorted.Length - 1, step * sorted.Length / CurvePoints)], 100.0 * step / CurvePoints)));
        }));
        page.Figure(
            "The share of each station's products with at most a given delay. A product counts when it is first written.",
            Cumulative("From observation to arrival", "Delay (min)", line => line.ArrivalMinutes),
            Cumulative("From arrival to product", "Delay (s)", line => (line.Written - line.Arrived).TotalSeconds));
        if (_unreadable > 0)
        {
            page.Paragraph($"{_unreadable} lines of the timeliness files could not be read.");
        }
    }

    /// <summary>A service that is killed may leave half a line.</summary>
    private Line? Parse(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            string Text(string name) => json.RootElement.GetProperty(name).ToString();
            DateTime Time(string name) => json.RootElement.GetProperty(name).GetDateTimeOffset().UtcDateTime;
            return json.RootElement.GetProperty("version").GetInt32() > Version ? throw new FormatException() : new(
                Text("product"), Text("family"), Text("satellite"), Text("station") is { Length: > 0 } station ? station : "unnamed",
                Time("observed"), Time("arrived"), Time("written"));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or FormatException or InvalidOperationException)
        {
            _unreadable += text.Length > 0 ? 1 : 0;
            return null;
        }
    }

    private sealed record Line(
        string Product, string Family, string Satellite, string Station, DateTime Observed, DateTime Arrived, DateTime Written)
    {
        public double ArrivalMinutes => (Arrived - Observed).TotalMinutes;
    }
}
