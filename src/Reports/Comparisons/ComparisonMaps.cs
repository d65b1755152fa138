using MathNet.Numerics.Statistics;
using Windstream.Reports.Maps;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Geography;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Comparisons;

/// <summary>Maps of the mean, bias, SDD and scatter index (2018 report, figure 8).</summary>
internal static class ComparisonMaps
{
    private const int FewestForSpread = 3, TypicalCount = 6, MostCellsAcross = 180;

    private static readonly int[] Sizes = [1, 2, 3, 5];

    public static void Write(Comparison comparison, Page page)
    {
        var quantity = comparison.Quantity;
        var frame = MapFrame.Around(Cells(comparison, 1).Select(cell => cell.Centre));

        // The finest cells that can be seen, and that mostly hold enough to give a spread.
        var size = Sizes.FirstOrDefault(
            degrees => (frame.East - frame.West) / degrees <= MostCellsAcross
                && ((frame.East - frame.West) / degrees < 24
                    || Cells(comparison, degrees).Select(cell => (double)cell.Sums.All.Count).Median() >= TypicalCount),
            Sizes[^1]);
        var cells = Cells(comparison, size).ConvertAll(cell => (
            cell.Centre, cell.Sums, Mean: quantity.IsDirection ? double.NaN : cell.Sums.All.Mean, Figures: quantity.Figures(cell.Sums.Pairs)));

        Panel? Map(string title, IEnumerable<(GeoPoint Centre, double Value)> all, bool aboutZero = false)
        {
            var shown = all.Where(cell => double.IsFinite(cell.Value)).ToList();
            var values = shown.ConvertAll(cell => aboutZero ? Math.Abs(cell.Value) : cell.Value);
            var (low, high) = (aboutZero ? 0 : values.Quantile(0.02), values.Quantile(0.98));
            high = Math.Max(high, low + quantity.Bin / 10);
            return shown.Count == 0 ? null : frame.Panel(title, wide: comparison.Statistics[Region.Globe].Count == 0, plot =>
                frame.AddCells(plot, shown, size, aboutZero ? ColourGrid.Diverging : ColourGrid.Sequential,
                    (aboutZero ? -high : low, high), ""));
        }

        var spread = cells.FindAll(cell => cell.Sums.Pairs.Count >= FewestForSpread);
        page.Figure(
            $"{quantity.Title} of {comparison.Instrument} in cells of {size}°. The most extreme 2 % of the cells have the colours at "
                + "the ends of the scale.",
            Map(quantity.Label("Mean"), cells.Select(cell => (cell.Centre, cell.Mean))),
            Map(quantity.Label($"Bias against the {comparison.Reference}"), cells.Select(cell => (cell.Centre, cell.Figures["bias"])),
                aboutZero: true),
            Map(quantity.Label("SD of the differences"), spread.Select(cell => (cell.Centre, cell.Figures["sd_of_differences"]))),
            Map("Scatter index (%)", spread.Select(cell => (cell.Centre, 100 * cell.Figures["scatter_index"]))));
        cells.ForEach(cell => page.Record("maps",
        [
            .. comparison.Subject(), ("lat", cell.Centre.Latitude), ("lon", cell.Centre.Longitude), ("size", size),
            ("observations", cell.Sums.All.Count), ("mean", cell.Mean),
            ("count", cell.Sums.Pairs.Count), ("bias", cell.Figures["bias"]), ("sd_of_differences", cell.Figures["sd_of_differences"]),
            ("scatter_index", cell.Figures["scatter_index"]),
        ]));
    }

    private static List<(GeoPoint Centre, Sums Sums)> Cells(Comparison comparison, int size) =>
    [
        .. comparison.Map.GroupBy(cell => (Row: cell.Key.Row / size, Column: cell.Key.Column / size), cell => cell.Value)
            .OrderBy(cell => cell.Key)
            .Select(cell => (new GeoPoint((cell.Key.Row + 0.5) * size - 90, Angles.Wrap180((cell.Key.Column + 0.5) * size)), Sums.Of(cell))),
    ];
}
