using Windstream.Reports.Comparisons;
using Windstream.Reports.Pages;
using Windstream.Reports.Products;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Sections;

/// <summary>A chapter for each imager's water vapour (Envisat report, III.3).</summary>
internal sealed class VapourSection(ReportContext context) : IReportSection
{
    private static readonly string[] PixelFlags = ["missing_or_zero", "impossible", "cloudy"];

    private readonly SortedDictionary<string, Imager> _imagers = new(StringComparer.Ordinal);

    public int Order => 40;

    public void Read(StoredProduct product)
    {
        if (product.Entry is not { Family: "vapour" } entry)
        {
            return;
        }

        var (table, period) = (product.Table("superobs"), context.Period);
        var (counts, comparison) = _imagers.At(entry.Satellite, () => new(
            new($"{entry.Satellite} imager", "pixels", period), new($"{entry.Satellite} imager", Quantity.WaterVapour, "model", period)));

        // Counts are kept for whole windows, so one that reaches into a period counts in it.
        var time = new[] { entry.Start, entry.ExclusiveEnd > period.From ? period.From : period.PreviousFrom }.Max();
        counts.Add(time, product.Count("received"), product.Count("accepted"));
        counts.AddFlag(time, "in a rejected box", product.Count("valid") - product.Count("accepted"));
        Array.ForEach(PixelFlags, flag => counts.AddFlag(time, flag, product.Count(flag)));
        if (table is not null)
        {
            var (times, places, observed, model) = (table.Times("time"), table.Places(), table.Numbers("water_vapour"), table.Numbers("model_water_vapour"));
            for (var row = 0; row < table.RowCount; row++)
            {
                comparison.Add(times[row], places[row], observed[row], model[row]);
            }
        }
    }

    public void Write(Page page)
    {
        if (_imagers.Values.All(imager => imager.Counts.Received == 0))
        {
            page.LeftOut("Imager water vapour", "water vapour products in the period");
        }

        foreach (var (name, (counts, comparison)) in _imagers.Where(imager => imager.Value.Counts.Received > 0))
        {
            page.Chapter($"Imager {name}");
            counts.Write(page);
            page.Paragraph("The counts are of the pixels of whole windows. All that follows is of super-observations.");
            comparison.WriteInFull(page, "a model's total column water vapour, given to run with --model");
        }
    }

    private sealed record Imager(DataCounts Counts, Comparison Comparison);
}
