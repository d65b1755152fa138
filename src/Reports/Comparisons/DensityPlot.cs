using ScottPlot;
using ScottPlot.TickGenerators;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Geography;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Comparisons;

/// <summary>A scatter plot as counts in bins, with the mean of each bin along either axis (2018 report, figure 4).</summary>
internal static class DensityPlot
{
    private const int FewestForMean = 3, MostBins = 400;

    private static readonly Pen ByReference = new("mean for a value of the reference", Pen.Black, Stroke.Crosses);
    private static readonly Pen ByObserved = new("mean for an observed value", "#c2185b", Stroke.Circles);

    private static readonly IColormap Colours =
        new ScottPlot.Colormaps.CustomInterpolated([new("#c3d9ee"), new("#6fb7d6"), new("#7fcf9b"), new("#f3e35c"), new("#f29a3c")]);

    public static Panel Of(Comparison comparison, Region region, string title)
    {
        var (quantity, density) = (comparison.Quantity, comparison.Densities[region]);
        var (first, count) = Bins(comparison);
        var (low, high) = (first * quantity.Bin, (first + count) * quantity.Bin);
        (double Centre, double Other)[] Means(Histogram bins, int sign) =>
        [
            .. bins.Bins.Where(bin => bin.Companions.Count >= FewestForMean)
                .Select(bin => (bin.Centre, Other: bin.Centre + sign * bin.Companions.Mean))
                .Select(mean => quantity.IsDirection ? (mean.Centre, Angles.Wrap360(mean.Other)) : mean),
        ];
        var (columns, rows) = (Means(density.ByReference, 1), Means(density.ByObserved, -1));
        return new(title, 410, plot =>
        {
            var logarithms = new double[count, count];
            for (var i = 0; i < count * count; i++)
            {
                logarithms[i / count, i % count] = density.Counts.TryGetValue((first + i / count, first + i % count), out var pairs)
                    ? Math.Log10(pairs) : double.NaN;
            }

            var top = Math.Max(1, Math.Log10(density.Counts.Values.Max()));
            var marks = Enumerable.Range(0, 20).Select(i => (i % 2 == 0 ? 1 : 3) * Math.Pow(10, i / 2))
                .Where(mark => Math.Log10(mark) <= top).ToArray();
            ColourGrid.Add(plot, logarithms, new(low, high, low, high), Colours, (0, top), "Pairs in a bin").Axis.TickGenerator =
                new NumericManual(Array.ConvertAll(marks, Math.Log10),
                    Array.ConvertAll(marks, mark => mark < 1000 ? $"{mark}" : $"{mark / 1000}k"));
            new Pen("", Pen.Grey).Draw(plot, [low, high], [low, high]);
            ByReference.Draw(plot, [.. columns.Select(mean => mean.Centre)], [.. columns.Select(mean => mean.Other)]);
            ByObserved.Draw(plot, [.. rows.Select(mean => mean.Other)], [.. rows.Select(mean => mean.Centre)]);
            var note = plot.Add.Annotation(Note(quantity, comparison.Statistics[region]), Alignment.UpperLeft);
            (note.LabelFontSize, note.LabelBackgroundColor, note.LabelBorderWidth, note.LabelShadowColor) =
                (11, Colors.White.WithAlpha(0.7), 0, Colors.Transparent);
            plot.Axes.SetLimits(low, high, low, high);
            plot.XLabel(quantity.Label($"{comparison.Reference} {quantity.Name}"));
            plot.YLabel(quantity.Label($"{comparison.Instrument} {quantity.Name}"));
        })
        {
            Legend = [.. columns.Length > 0 ? [ByReference] : (Pen[])[], .. rows.Length > 0 ? [ByObserved] : (Pen[])[],
                new("equal values", Pen.Grey)],
        };
    }

    /// <summary>The same for all regions. A wild value must not claim a grid of millions of bins.</summary>
    private static (int First, int Count) Bins(Comparison comparison)
    {
        if (comparison.Quantity.IsDirection)
        {
            return (0, (int)Math.Ceiling(360 / comparison.Quantity.Bin));
        }

        var globe = comparison.Densities[Region.Globe];
        var middle = Histogram.BinOf(globe.ByObserved.Quantile(0.5), comparison.Quantity.Bin);
        var used = globe.Counts.Keys.SelectMany(bin => new[] { bin.Observed, bin.Reference })
            .Where(bin => Math.Abs((long)bin - middle) < MostBins / 2).ToList();
        var first = used.Min() >= 0 && used.Min() < used.Max() / 2 ? 0 : used.Min() - 1;
        return (first, Math.Max(8, used.Max() + 2 - first));
    }

    private static string Note(Quantity quantity, PairStatistics statistics)
    {
        var figures = quantity.Figures(statistics);
        string[] lines =
        [
            $"pairs {Numbers.Count(statistics.Count)}", $"bias {quantity.WithUnit(Numbers.WithSign(statistics.Bias, quantity.Decimals))}",
            $"SDD {quantity.WithUnit(Numbers.Fixed(figures["sd_of_differences"], quantity.Decimals))}",
            $"SI {Numbers.Percent(figures["scatter_index"])}", $"r {Numbers.Fixed(figures["correlation"], 3)}",
        ];
        return string.Join('\n', lines.Where(line => !line.Contains(Numbers.None, StringComparison.Ordinal)));
    }
}
