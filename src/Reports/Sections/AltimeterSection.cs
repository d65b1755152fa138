using System.Text.Json.Nodes;
using Windstream.Reports.Comparisons;
using Windstream.Reports.Pages;
using Windstream.Reports.Products;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Sections;

/// <summary>A chapter for each altimeter, from its super-observations.</summary>
internal sealed class AltimeterSection(ReportContext context) : IReportSection
{
    public const string Family = "altimeter";

    private static readonly (Quantity Quantity, string Model, string Needs)[] Quantities =
    [
        (Quantity.Swh, "model_swh", "a wave model, given to run with --model"),
        (Quantity.WindSpeed, "model_wind_speed", "model winds, given to run with --model"),
        (new("sigma0", "backscatter", "dB", 0.2), "", ""),
        (new("band2_swh", "second band's wave height", "m", 0.25), "model_swh", "a wave model, given to run with --model"),
        (Quantity.WaterVapour, "model_water_vapour", "a model's total column water vapour, given to run with --model"),
        (new("wet_correction", "wet tropospheric correction", "m", 0.01), "model_wet_correction", "products that carry the model's correction"),
    ];

    private readonly SortedDictionary<string, Altimeter> _altimeters = new(StringComparer.Ordinal);

    public int Order => 20;

    public void Read(StoredProduct product)
    {
        if (product.Entry is not { Family: Family } entry)
        {
            return;
        }

        var table = product.Table("superobs");
        var altimeter = _altimeters.At(entry.Satellite, () => new(entry.Satellite, context));

        // Counts are kept for whole windows, so one that reaches into the period counts in it.
        var time = entry.Start < context.Period.From && entry.ExclusiveEnd > context.Period.From ? context.Period.From
            : entry.Start < context.Period.PreviousFrom ? context.Period.PreviousFrom : entry.Start;
        altimeter.Counts.Add(time, product.Count("received"), product.Count("accepted"));
        altimeter.Counts.AddFlag(time, "no usable value or position", product.Count("corrupt"));
        foreach (var (flag, count) in (product.Information["counts"] as JsonObject ?? []).Where(
            pair => pair.Key is "general_flags" or "wave_wind_flags").SelectMany(pair => pair.Value as JsonObject ?? []))
        {
            altimeter.Counts.AddFlag(time, flag, count is JsonValue value && value.TryGetValue(out long number) ? number : 0);
        }

        altimeter.ModelsInProduct.UnionWith((product.Information["model_origin"] as JsonObject ?? [])
            .Where(origin => context.Period.Contains(time) && $"{origin.Value}".Contains("product", StringComparison.Ordinal))
            .Select(origin => origin.Key.Replace('_', ' ')));
        if (table is null)
        {
            return;
        }

        var (times, places) = (table.Times("time"), table.Places());
        foreach (var ((quantity, model, _), comparison) in Quantities.Zip(altimeter.AgainstModel))
        {
            var (observed, reference) = (table.NumbersOrMissing(quantity.Key), table.NumbersOrMissing(model));
            for (var i = 0; i < table.RowCount; i++)
            {
                comparison.Add(times[i], places[i], observed[i], reference[i]);
            }
        }

        altimeter.Buoys.Read(product, table);
    }

    public void Write(Page page)
    {
        var present = _altimeters.Where(altimeter => altimeter.Value.Counts.Received > 0).ToList();
        if (present.Count == 0)
        {
            page.LeftOut("Altimeters", "altimeter products in the period");
        }

        foreach (var (name, altimeter) in _altimeters.Except(present))
        {
            page.Finding($"{name}: no data in this period, though there were in the previous one.");
        }

        foreach (var (name, altimeter) in present)
        {
            page.Chapter($"Altimeter {name}");
            altimeter.Counts.Write(page);
            page.Paragraph("The counts are of whole windows, and a record may have several flags. All that follows is of super-observations."
                + (altimeter.ModelsInProduct.Count > 0
                    ? $" For {string.Join(" and ", altimeter.ModelsInProduct)}, the model is the one inside the altimeter's own files." : ""));
            if (altimeter.AgainstModel[0].Count == 0)
            {
                page.PartLeftOut("Comparisons", "super-observations in the period, written with --format netcdf, csv or parquet");
                continue;
            }

            foreach (var ((_, _, needs), comparison) in Quantities.Zip(altimeter.AgainstModel))
            {
                comparison.WriteInFull(page, needs, headline: comparison.Quantity == Quantity.Swh || comparison.Quantity == Quantity.WindSpeed);
            }

            altimeter.Buoys.Write(page);
        }
    }

    private sealed class Altimeter(string name, ReportContext context)
    {
        public DataCounts Counts { get; } = new(name, "records", context.Period);

        public Comparison[] AgainstModel { get; } =
            Array.ConvertAll(Quantities, one => new Comparison(name, one.Quantity, "model", context.Period));

        public SortedSet<string> ModelsInProduct { get; } = new(StringComparer.Ordinal);

        public AltimeterBuoys Buoys { get; } = new(name, context);
    }
}
