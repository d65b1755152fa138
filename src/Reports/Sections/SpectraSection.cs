using Windstream.Formats.Tables;
using Windstream.Reports.Pages;
using Windstream.Reports.Products;

namespace Windstream.Reports.Sections;

/// <summary>A chapter for each SAR and level (Envisat report, II.3 and II.4).</summary>
internal sealed class SpectraSection(ReportContext context) : IReportSection
{
    private readonly SortedDictionary<string, (SpectraChapter Inverted, SpectraChapter Level2)> _satellites = new(StringComparer.Ordinal);

    public int Order => 30;

    public void Read(StoredProduct product)
    {
        if (product.Entry is not { Family: "spectra" } entry)
        {
            return;
        }

        var table = product.Table("parameters");
        if (!_satellites.TryGetValue(entry.Satellite, out var chapters))
        {
            _satellites[entry.Satellite] = chapters = (new($"{entry.Satellite} Level 1b", context.Period), new($"{entry.Satellite} Level 2", context.Period));
        }

        if (table is not null)
        {
            Read(table, chapters.Inverted, "inverted", "inverted", "model");
            Read(table, chapters.Level2, "level2", "level2_resolved", "model_resolved");
        }
    }

    public void Write(Page page)
    {
        if (_satellites.Values.All(chapters => chapters.Inverted.IsEmpty && chapters.Level2.IsEmpty))
        {
            page.LeftOut("SAR wave spectra", "wave mode products in the period, written with --format netcdf, csv or parquet");
        }

        foreach (var (inverted, level2) in _satellites.Values)
        {
            inverted.Write(page, "Accepted are the inversions of quality 0 and 1. They are compared with the model over the whole spectrum. "
                + "The model is also their first guess, and decides the short waves, so the two are not independent.");
            level2.Write(page, "Level 2 and the model are compared over the waves that are longer than the azimuth cut-off.");
        }
    }

    /// <param name="counted">The source that has a row for every imagette of the level.</param>
    private static void Read(Table table, SpectraChapter chapter, string counted, string observed, string model)
    {
        var (times, places, sources, imagettes) = (table.Times("time"), table.Places(), table.Texts("source"), table.Integers("imagette"));
        var (qualities, reasons) = (table.Integers("quality"), table.Texts("reason"));
        var columns = SpectraChapter.Columns.Select(table.Numbers).ToArray();
        foreach (var rows in Enumerable.Range(0, table.RowCount).GroupBy(row => imagettes[row]))
        {
            int RowOf(string source) => rows.FirstOrDefault(row => sources[row] == source, -1);

            if (RowOf(counted) is >= 0 and var row && chapter.Count(times[row], qualities[row], reasons[row]) && RowOf(observed) is >= 0 and var values)
            {
                var reference = RowOf(model);
                chapter.Compare(times[row], places[row], column => (columns[column][values], reference < 0 ? double.NaN : columns[column][reference]));
            }
        }
    }
}
