using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Comparisons;

/// <summary>Puts a comparison on the page, in the figures of ECMWF's cyclic reports, and into the sheets.</summary>
public static class ComparisonWriter
{
    private const int FewestForChange = 30;

    /// <summary>Under a heading of its own: the table by region, the distribution, scatter plots, time series and maps.</summary>
    /// <param name="needs">What would give reference values, should there be none.</param>
    /// <param name="headline">Whether it stands in the summary.</param>
    public static void WriteInFull(this Comparison comparison, Page page, string needs, bool headline = true)
    {
        var quantity = comparison.Quantity;
        if (comparison.Count == 0)
        {
            page.PartLeftOut(quantity.Title, "accepted observations of it in the period");
            return;
        }

        page.Heading(quantity.Title);
        var regions = Regions.All.Where(region => comparison.Statistics[region].Count > 0).ToList();
        if (regions.Count > 0)
        {
            page.Table(["Region", .. Titles(quantity)], regions.Select(region => (string[])[region.Name(), .. Cells(comparison, region)]));
            Record(comparison, page, headline);
        }
        else
        {
            WriteAlone(comparison, page, needs, headline);
        }

        page.Figure($"Distribution of the {quantity.Name} of {comparison.Instrument}.", Distribution(comparison, page));
        page.Figure(
            $"{quantity.Title} of {comparison.Instrument} against the {comparison.Reference}, in bins of "
                + $"{quantity.WithUnit($"{quantity.Bin}")}.",
            (regions.Count == 2 ? regions.Skip(1) : regions).Select(region => DensityPlot.Of(comparison, region, region.Name())));
        ComparisonSeries.Write(comparison, page);
        ComparisonMaps.Write(comparison, page);
    }

    /// <summary>One table and one figure for several small comparisons, such as those with buoys. Empty ones are passed over.</summary>
    public static void WriteBriefly(this IEnumerable<Comparison> comparisons, Page page, string caption, int headlines = int.MaxValue)
    {
        var filled = comparisons.Where(comparison => comparison.Statistics[Region.Globe].Count > 0).ToList();
        if (filled.Count == 0)
        {
            return;
        }

        page.Table(
            ["Quantity", .. Titles(new("", "", "", 1))],
            filled.Select(comparison => (string[])[comparison.Quantity.Label(comparison.Quantity.Title), .. Cells(comparison, Region.Globe)]));
        page.Figure(caption, filled.Select(comparison => DensityPlot.Of(comparison, Region.Globe, comparison.Quantity.Title)));
        foreach (var (index, comparison) in filled.Index())
        {
            Record(comparison, page, index < headlines);
        }
    }

    internal static string Name(this Region region) => region switch
    {
        Region.NorthernHemisphere => "North of 20°N",
        Region.SouthernHemisphere => "South of 20°S",
        _ => region.ToString(),
    };

    /// <summary>The columns that say what a row of a sheet is about.</summary>
    internal static (string, object?)[] Subject(this Comparison comparison) =>
        [("instrument", comparison.Instrument), ("quantity", comparison.Quantity.Key), ("reference", comparison.Reference)];

    /// <summary>The figures that have a meaning for the quantity; the others are NaN.</summary>
    internal static Dictionary<string, double> Figures(this Quantity quantity, PairStatistics statistics) => statistics.Figures().ToDictionary(
        figure => figure.Name,
        figure => (quantity.IsDirection && figure.Name is not ("bias" or "sd_of_differences"))
            || (quantity.IsSigned && figure.Name == "scatter_index")
            || (statistics.Count < 2 && figure.Name is "sd_of_differences" or "scatter_index") ? double.NaN : figure.Value);

    internal static IEnumerable<(string, object?)> Columns(this Quantity quantity, PairStatistics statistics) =>
        [("count", statistics.Count), .. quantity.Figures(statistics).Select(figure => (figure.Key, (object?)figure.Value))];

    private static void WriteAlone(Comparison comparison, Page page, string needs, bool headline)
    {
        var (quantity, values) = (comparison.Quantity, Sums.Of(comparison.Map.Values).All);
        if (needs.Length > 0)
        {
            page.PartLeftOut($"Comparison with the {comparison.Reference}", needs);
        }

        if (!quantity.IsDirection)
        {
            var (mean, sd) = (quantity.WithUnit(Numbers.Fixed(values.Mean, quantity.Decimals)),
                quantity.WithUnit(Numbers.Fixed(values.Sd, quantity.Decimals)));
            page.Paragraph($"{Numbers.Count(values.Count)} observations have a mean of {mean} and a standard deviation of {sd}.");
            page.Record("means", ("instrument", comparison.Instrument), ("quantity", quantity.Key),
                ("unit", quantity.Unit), ("count", values.Count), ("mean", values.Mean), ("sd", values.Sd));
            if (headline)
            {
                page.Finding($"{comparison.Instrument}: the mean {quantity.Name} is {mean}; there is no {comparison.Reference} to compare "
                    + "it with.");
            }
        }
    }

    private static string[] Titles(Quantity quantity) =>
        ["Pairs", quantity.Label("Mean"), quantity.Label("Reference"), quantity.Label("Bias"), quantity.Label("SDD"),
            "SI", "Correlation", "Symmetric slope"];

    private static string[] Cells(Comparison comparison, Region region)
    {
        var (figures, decimals) = (comparison.Quantity.Figures(comparison.Statistics[region]), comparison.Quantity.Decimals);
        return
        [
            Numbers.Count(comparison.Statistics[region].Count), Numbers.Fixed(figures["mean_observed"], decimals),
            Numbers.Fixed(figures["mean_reference"], decimals),
            Numbers.WithSign(figures["bias"], decimals), Numbers.Fixed(figures["sd_of_differences"], decimals),
            Numbers.Percent(figures["scatter_index"]),
            Numbers.Fixed(figures["correlation"], 3), Numbers.Fixed(figures["symmetric_slope"], 3),
        ];
    }

    private static void Record(Comparison comparison, Page page, bool headline)
    {
        var quantity = comparison.Quantity;
        foreach (var (period, statistics) in new[] { ("current", comparison.Statistics), ("previous", comparison.Before.Statistics) })
        {
            foreach (var region in Regions.All.Where(region => statistics[region].Count > 0))
            {
                page.Record("statistics", [.. comparison.Subject(), ("unit", quantity.Unit), ("period", period),
                    ("region", region.Key()), .. quantity.Columns(statistics[region])]);
            }
        }

        var (now, before, cells) =
            (comparison.Statistics[Region.Globe], comparison.Before.Statistics[Region.Globe], Cells(comparison, Region.Globe));
        var (bias, spread) = (now.Bias - before.Bias, now.SdOfDifferences - before.SdOfDifferences);
        if (headline)
        {
            page.Headlines.Add([
                comparison.Instrument, quantity.Label(quantity.Name), comparison.Reference, cells[0], cells[3], cells[4], cells[5],
                Numbers.WithSign(bias, quantity.Decimals), Numbers.WithSign(spread, quantity.Decimals)]);
        }

        // Worth a sentence: more than a tenth of the scatter, and more than three standard errors.
        var notable = before.SdOfDifferences * Math.Max(0.1, 3 * Math.Sqrt(1.0 / now.Count + 1.0 / before.Count));
        foreach (var (figure, change, value) in new[] { ("bias", bias, now.Bias), ("SDD", spread, now.SdOfDifferences) })
        {
            if (Math.Min(now.Count, before.Count) >= FewestForChange && Math.Abs(change) > notable)
            {
                page.Finding($"{comparison.Instrument}: the {figure} of the {quantity.Name} against the {comparison.Reference} "
                    + $"{(change > 0 ? "rose" : "fell")} from {Numbers.Fixed(value - change, quantity.Decimals)} to "
                    + $"{quantity.WithUnit(Numbers.Fixed(value, quantity.Decimals))}.");
            }
        }
    }

    private static Panel? Distribution(Comparison comparison, Page page)
    {
        var quantity = comparison.Quantity;
        (string Period, string Source, Histogram Counts)[] all =
        [
            ("current", comparison.Instrument, comparison.Now.Observed), ("current", comparison.Reference, comparison.Now.Reference),
            ("previous", comparison.Instrument, comparison.Before.Observed), ("previous", comparison.Reference, comparison.Before.Reference),
        ];
        var curves = new List<Curve>();
        foreach (var (period, source, counts) in all.Where(one => one.Counts.Count > 0))
        {
            var (bins, total) = (counts.Bins.ToDictionary(bin => Histogram.BinOf(bin.Centre, quantity.Bin), bin => bin.Companions.Count),
                counts.Count);
            foreach (var (bin, count) in bins)
            {
                page.Record("distributions",
                    [.. comparison.Subject(), ("period", period), ("source", source), ("bin_start", bin * quantity.Bin), ("count", count)]);
            }

            // An empty bin beside a filled one brings the line down to zero.
            var shown = bins.Keys.SelectMany(bin => new[] { bin - 1, bin, bin + 1 }).Distinct().Order()
                .Where(bin => bin >= bins.Keys.Min() && bin <= bins.Keys.Max());
            curves.Add(new(
                new(period == "current" ? source : $"{source}, previous period", source == comparison.Reference ? Pen.Red : Pen.Blue,
                    period == "current" ? Stroke.Solid : Stroke.Dashed),
                [.. shown.Select(bin => ((bin + 0.5) * quantity.Bin, 100.0 * bins.GetValueOrDefault(bin) / total))]));
        }

        return Charts.Lines("Distribution", quantity.Label(quantity.Title), $"Share per {quantity.WithUnit($"{quantity.Bin}")} (%)",
            curves) is { } panel
            ? panel with { IsWide = true, Height = 240 }
            : null;
    }
}
