using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Statistics;
using Windstream.Science.Windows;

namespace Windstream.Reports.Comparisons;

/// <summary>The 7-day running series (2018 report, figures 6 and 7).</summary>
internal static class ComparisonSeries
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    public static void Write(Comparison comparison, Page page)
    {
        var (quantity, period) = (comparison.Quantity, page.Period);
        var byRegion = Regions.All.ToDictionary(region => region, region => Course(comparison, region, period, time => time));
        IEnumerable<Series> Both(Pen pen, Region region, Func<Sums, double> figure) =>
        [
            new(pen with { Label = "", Stroke = Stroke.Dots },
                region == Region.Globe ? byRegion[region].Select(step => (step.Time, figure(step.Alone))) : []),
            new(pen, byRegion[region].Select(step => (step.Time, figure(step.Running)))),
        ];

        // Where there are pairs, both lines are of the pairs alone, so that they can be compared.
        var hasPairs = comparison.Statistics[Region.Globe].Count > 0;
        Panel? OfValues(string title, Func<Moments, double> figure) => quantity.IsDirection ? null
            : Charts.OverTime(page, title, quantity.Label(title),
        [
            .. Both(new(comparison.Instrument, Pen.Blue), Region.Globe, sums => figure(hasPairs ? sums.Pairs.Observed : sums.All)),
            .. Both(new(comparison.Reference, Pen.Red), Region.Globe, sums => figure(sums.Pairs.Reference)),
        ]);
        string[] colours = [Pen.Black, Pen.Colours[3], Pen.Colours[4], Pen.Green];
        var regions = Regions.All.Where(region => comparison.Statistics[region].Count > 0).ToList();
        Panel? OfDifferences(string title, string label, Func<Moments, double> figure) => Charts.OverTime(page, title, quantity.Label(label),
            regions.Take(regions.Count == 2 ? 1 : 4)
                .SelectMany(region => Both(new(region.Name(), colours[(int)region]), region, sums => figure(sums.Pairs.Differences))));

        static double Sd(Moments moments) => moments.Count > 1 ? moments.Sd : double.NaN;
        page.Figure(
            $"{quantity.Title} of {comparison.Instrument} over time. Lines are over the 7 days up to each time; dots are for each "
                + $"{period.StepName} alone.",
            OfValues("Mean", moments => moments.Mean), OfValues("Standard deviation", Sd),
            OfDifferences($"Bias against the {comparison.Reference}", "Bias", moments => moments.Mean),
            OfDifferences("SD of the differences", "SDD", Sd));
        foreach (var region in Regions.All)
        {
            foreach (var (time, alone, running) in Course(comparison, region, period, step => SynopticWindow.Of(step).Centre).Where(
                step => step.Alone.All.Count > 0))
            {
                Record("series", alone);
                Record("running-series", running);

                void Record(string sheet, Sums sums) => page.Record(sheet,
                [
                    .. comparison.Subject(), ("region", region.Key()), ("time", time), ("observations", sums.All.Count),
                    ("mean", quantity.IsDirection ? null : sums.All.Mean), ("sd", quantity.IsDirection ? null : Sd(sums.All)),
                    .. quantity.Columns(sums.Pairs),
                ]);
            }
        }
    }

    /// <param name="batchOf">Joins steps into longer ones.</param>
    private static List<(DateTime Time, Sums Alone, Sums Running)> Course(
        Comparison comparison, Region region, Period period, Func<DateTime, DateTime> batchOf)
    {
        // Every region has all the steps, so that its running line goes on while the satellite is elsewhere.
        var steps = comparison.Steps.GroupBy(
            step => batchOf(step.Key.Time), step => region == Region.Globe || step.Key.Region == region ? step.Value : default)
            .Select(batch => (Time: batch.Key, Sums: Sums.Of(batch))).OrderBy(step => step.Time).ToList();
        var first = batchOf(period.StepOf(period.From));
        return [.. steps.Index().Where(step => step.Item.Time >= first).Select(step => (step.Item.Time, step.Item.Sums, Sums.Of(
            Enumerable.Range(0, step.Index + 1).Select(back => steps[step.Index - back])
                .TakeWhile(earlier => step.Item.Time - earlier.Time < Week).Select(earlier => earlier.Sums))))];
    }
}
