using System.Text.Json.Nodes;
using Windstream.Engine.Products;
using Windstream.Formats;
using Windstream.Formats.Tables;
using Windstream.Science.Geography;

namespace Windstream.Chains.Common.Products;

/// <summary>Cuts a product by keeping those rows of its tables that lie in a box. Files that are no such table are left out.</summary>
internal static class TableCut
{
    // The rest of an information file is statistics, which would not be true of the cut.
    private static readonly string[] Provenance =
        ["format_version", "window", "configuration", "inputs", "forecasts", UsedModels.Key, "buoy_inputs"];

    public static Product WithTableCut(this Product whole) => whole with { Cut = box => Cut(whole, box) };

    private static Product? Cut(Product whole, GeoBox box)
    {
        var files = new List<ProductFile>();
        var rows = new JsonObject();
        var places = new List<GeoPoint>();
        var located = whole.Files.OfType<TableFile>().Where(file => file.Table.Has("lat") && file.Table.Has("lon"));
        foreach (var formats in located.GroupBy(file => file.Table))
        {
            var table = formats.Key;
            var stem = Path.GetFileNameWithoutExtension(formats.First().Name);
            var points = table.Places();
            int[] inside = [.. Enumerable.Range(0, points.Length).Where(row => box.Contains(points[row]))];
            var part = new Table(table.Columns.Select(column => Pick(column, inside))) { Attributes = table.Attributes };
            files.AddRange(formats.SelectMany(file => TableFile.Of(part, stem, FormatOf(file.Name))));
            places.AddRange(Pick(points, inside));
            rows[stem] = inside.Length;
        }

        var kept = whole.Information.Where(pair => Provenance.Contains(pair.Key));
        var information = new JsonObject(kept.Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone()))) { ["rows"] = rows };
        return places.Count == 0 ? null : whole with { Files = files, Information = information, Area = GeoBox.Around(places) };
    }

    private static ProductFormats FormatOf(string name) =>
        Path.GetExtension(name) switch { ".nc" => ProductFormats.NetCdf, ".csv" => ProductFormats.Csv, _ => ProductFormats.Parquet };

    private static T[] Pick<T>(T[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    private static TableColumn Pick(TableColumn column, int[] rows) => column switch
    {
        TimeColumn times => times with { Values = Pick(times.Values, rows) },
        NumberColumn numbers => numbers with { Values = Pick(numbers.Values, rows) },
        IntegerColumn integers => integers with { Values = Pick(integers.Values, rows) },
        TextColumn texts => texts with { Values = Pick(texts.Values, rows) },
        _ => throw new ArgumentException($"Column {column.Name} is of an unknown kind.", nameof(column)),
    };
}
