using System.Globalization;
using System.Text.Json;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Common.Reporting;
using Windstream.Reports.Pages;

namespace Windstream.Chains.Validation;

/// <summary>Says which forecasts "the model" of the other chapters stands for.</summary>
internal sealed class ModelSection(ReportContext context) : IReportSection
{
    private readonly Dictionary<(string Family, string Satellite, string Model), Use> _uses = [];

    public int Order => 75;

    public void Read(ReportedProduct product)
    {
        var entry = product.Entry;

        // A pass holds the winds of its granules again, and no chapter reads it.
        if (product.Stored.Member("pass") is not null
            || !entry.Overlaps(context.Period.From, context.Period.To)
            || product.Stored.Member(UsedModels.Key) is not { ValueKind: JsonValueKind.Object } models)
        {
            return;
        }

        foreach (var model in models.EnumerateObject().Where(model => model.Value.ValueKind == JsonValueKind.Array))
        {
            var key = (entry.Family, entry.Satellite, model.Name);
            _uses.TryAdd(key, new());
            _uses[key].Products++;
            _uses[key].Quantities.UnionWith(model.Value.EnumerateArray().Select(quantity => quantity.ToString()));
        }
    }

    public void Write(Page page)
    {
        if (_uses.Count == 0)
        {
            return;
        }

        var rows = _uses.OrderBy(use => $"{use.Key}", StringComparer.Ordinal)
            .Select(use => (use.Key, Quantities: string.Join(' ', use.Value.Quantities), use.Value.Products)).ToList();
        page.Chapter("Forecast models");
        page.Paragraph("These gave the model values. Where several gave one quantity to a satellite, its statistics are of them together.");
        page.Table(
            ["Product", "Satellite", "Model", "Quantities", "Products"],
            rows.Select(row => new[]
            {
                row.Key.Family, row.Key.Satellite, row.Key.Model, row.Quantities, row.Products.ToString(CultureInfo.InvariantCulture),
            }),
            textColumns: 4);
        foreach (var ((family, satellite, model), quantities, products) in rows)
        {
            page.Record(
                "models",
                ("family", family), ("satellite", satellite), ("model", model), ("quantities", quantities), ("products", products));
        }
    }

    private sealed class Use
    {
        public int Products { get; set; }

        public SortedSet<string> Quantities { get; } = new(StringComparer.Ordinal);
    }
}
