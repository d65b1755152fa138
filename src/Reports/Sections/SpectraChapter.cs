using Windstream.Reports.Comparisons;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;
using Windstream.Science.Spectra.Inversion;
using Windstream.Science.Statistics;
using Windstream.Science.Windows;

namespace Windstream.Reports.Sections;

/// <summary>One level of one SAR against the wave model.</summary>
internal sealed class SpectraChapter(string name, Period period)
{
    private const string Needs = "model spectra, given to run with --model";

    private static readonly Quantity[] Quantities =
    [
        Quantity.Swh, new("mean_period", "mean period", "s", 0.25), new("mean_direction", "mean direction", "°", 10) { IsDirection = true },
        new("spread", "directional spread", "°", 2), new("peakedness", "peakedness", "", 0.2),
    ];

    private static readonly string[] Outcomes = ["excellent", "good", "questionable", "unstable", "rejected"];

    private readonly DataCounts _counts = new(name, "spectra", period);
    private readonly Comparison[] _comparisons = Array.ConvertAll(Quantities, quantity => new Comparison(name, quantity, "model", period));
    private readonly RegionalStatistics[] _bands = [.. WaveParameters.BandStarts.Select(_ => new RegionalStatistics())];
    private readonly Dictionary<DateTime, int[]> _outcomes = [];

    /// <summary>Of the table of parameters: the quantities, then the bands.</summary>
    public static IReadOnlyList<string> Columns { get; } =
        [.. Quantities.Select(quantity => quantity.Key), .. WaveParameters.BandStarts.Select(WaveParameters.BandName)];

    public bool IsEmpty => _counts.Received == 0;

    /// <returns>Whether the spectrum is accepted.</returns>
    public bool Count(DateTime time, int quality, string reason)
    {
        var (accepted, outcome) = (quality is 0 or (int)InversionQuality.Good, Math.Clamp(quality, 0, Outcomes.Length - 1));
        _counts.Add(time, 1, accepted ? 1 : 0);
        _counts.AddFlag(time, reason.Length > 0 ? reason : $"{Outcomes[outcome]} inversion", accepted ? 0 : 1);
        if (period.Contains(time))
        {
            _outcomes.At(SynopticWindow.Of(time).Centre, () => new int[Outcomes.Length])[outcome]++;
        }

        return accepted;
    }

    /// <param name="pairOf">The values in one of the <see cref="Columns"/>.</param>
    public void Compare(DateTime time, GeoPoint place, Func<int, (double Observed, double Model)> pairOf)
    {
        for (var column = 0; column < Columns.Count; column++)
        {
            var (observed, model) = pairOf(column);
            if (column < Quantities.Length)
            {
                _comparisons[column].Add(time, place, observed, model);
            }
            else if (period.Contains(time))
            {
                _bands[column - Quantities.Length].Add(place.Latitude, observed, model);
            }
        }
    }

    public void Write(Page page, string method)
    {
        if (IsEmpty)
        {
            return;
        }

        page.Chapter($"SAR {name}");
        page.Paragraph(method);
        _counts.Write(page);
        WriteOutcomes(page);
        if (_comparisons[0].Count == 0)
        {
            page.PartLeftOut("Comparisons", Needs);
            return;
        }

        _comparisons[0].WriteInFull(page, Needs);
        if (_comparisons[0].Statistics[Region.Globe].Count > 0)
        {
            page.Heading("Period, direction and shape");
            _comparisons.Skip(1).WriteBriefly(page, $"The other integrated parameters of {name} against the model.", headlines: 1);
            foreach (var comparison in _comparisons.Skip(1))
            {
                ComparisonSeries.Write(comparison, page);
            }

            WriteBands(page);
        }
    }

    /// <summary>Figure II.4. It says something only where there are inversions of several qualities, and several windows.</summary>
    private void WriteOutcomes(Page page)
    {
        if (_outcomes.Count > 1 && _outcomes.Values.Any(counts => counts[1..^1].Sum() > 0))
        {
            page.Figure($"The outcome of the inversions of {name} in each six-hour window.", Charts.OverTime(
                page, "Quality of the inversions", "Share (%)",
                Outcomes.Select((outcome, index) => new Series(
                    new(outcome, Pen.Colours[index]), _outcomes.OrderBy(window => window.Key).Select(window => (window.Key, 100.0 * window.Value[index] / window.Value.Sum())))),
                SynopticWindow.Length));
        }
    }

    /// <summary>Figures II.14 to II.17.</summary>
    private void WriteBands(Page page)
    {
        var regions = Regions.All.Where(region => _comparisons[0].Statistics[region].Count > 0).ToList();
        string[] colours = [Pen.Black, Pen.Colours[3], Pen.Colours[4], Pen.Green];
        var bands = WaveParameters.BandStarts.Zip(_bands, (start, statistics) => (Start: start, Statistics: statistics)).ToList();
        Panel? Of(string title, string label, Func<PairStatistics, double> figure) => Charts.Lines(title, "Wave period (s)", label,
            regions.Take(regions.Count == 2 ? 1 : regions.Count).Select(region => new Curve(
                new(region.Name(), colours[(int)region]),
                bands.Where(band => band.Statistics[region].Count > 2).Select(band => (band.Start + WaveParameters.BandSeconds / 2.0, figure(band.Statistics[region]))))));

        page.Heading("Wave height in bands of two seconds");
        page.Figure(
            $"The equivalent wave height of {name} against the model, in each band of periods that has three pairs or more.",
            Of("Bias", "Bias (m)", pairs => pairs.Bias), Of("SD of the differences", "SDD (m)", pairs => pairs.SdOfDifferences),
            Of("Scatter index", "SI (%)", pairs => pairs.Reference.Mean >= 0.05 ? 100 * pairs.ScatterIndex : double.NaN),
            Of("Correlation", "Correlation", pairs => pairs.Correlation));
        foreach (var (region, (start, statistics)) in regions.SelectMany(_ => bands, (region, band) => (region, band)).Where(row => row.band.Statistics[row.region].Count > 0))
        {
            page.Record("wave-bands", [
                ("instrument", name), ("region", region.Key()), ("period_from", start), ("period_to", start + WaveParameters.BandSeconds), .. Quantity.Swh.Columns(statistics[region])]);
        }
    }
}
