using Windstream.Formats.Buoys;
using Windstream.Science.Buoys;
using Windstream.Science.Statistics;

namespace Windstream.Reports.Products;

/// <summary>The buoy reports among the products. Only the days around the one that is being read are in memory.</summary>
public sealed class BuoyArchive(IReadOnlyList<ProductEntry> entries, UnreadableFiles unreadable)
{
    private readonly Dictionary<DateTime, List<BuoyReport>> _days = [];

    public bool IsEmpty => entries.Count == 0;

    /// <summary>Both ends are included.</summary>
    public List<BuoyReport> Between(DateTime first, DateTime last)
    {
        foreach (var passed in _days.Keys.Where(day => day < first.Date.AddDays(-1)).ToList())
        {
            _days.Remove(passed);
        }

        return [.. Enumerable.Range(0, (last.Date - first.Date).Days + 1).Select(days => first.Date.AddDays(days))
            .SelectMany(day => _days.At(day, () => Load(day))).Where(report => report.Time >= first && report.Time <= last)];
    }

    private List<BuoyReport> Load(DateTime day)
    {
        var reports = new List<BuoyReport>();
        foreach (var entry in entries.Where(entry => entry.Start < day.AddDays(1) && entry.End >= day))
        {
            unreadable.Guard(entry.Name, () =>
                reports.AddRange(new StoredProduct(entry).Table("") is { } table
                    ? BuoyReportTable.Read(table).Where(report => report.Time.Date == day) : []));
        }

        return BuoyReport.WithoutRepeats(reports);
    }
}
