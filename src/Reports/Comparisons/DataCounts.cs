using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Statistics;
using Windstream.Science.Windows;

namespace Windstream.Reports.Comparisons;

/// <summary>Data received, rejected and accepted in each six-hour window, with the reasons.</summary>
/// <param name="what">In the plural, such as "records".</param>
public sealed class DataCounts(string instrument, string what, Period period)
{
    private readonly Dictionary<DateTime, (long Received, long Accepted)> _windows = [];
    private readonly Dictionary<string, long> _reasons = [];
    private long _receivedBefore, _acceptedBefore;

    public long Received => _windows.Values.Sum(window => window.Received);

    public long Accepted => _windows.Values.Sum(window => window.Accepted);

    /// <summary>Takes any time, and keeps what lies in the period or the one before.</summary>
    public void Add(DateTime time, long received, long accepted)
    {
        if (period.Contains(time))
        {
            ref var window = ref _windows.At(SynopticWindow.Of(time).Centre);
            window = (window.Received + received, window.Accepted + accepted);
        }
        else if (period.IsPrevious(time))
        {
            (_receivedBefore, _acceptedBefore) = (_receivedBefore + received, _acceptedBefore + accepted);
        }
    }

    public void AddFlag(DateTime time, string flag, long count) => _reasons.At(flag) += period.Contains(time) ? count : 0;

    public void Write(Page page)
    {
        var share = (double)Accepted / Received;
        page.Finding($"{instrument}: {Numbers.Count(Received)} {what} received, {Numbers.Percent(share)} accepted" + (_receivedBefore == 0 ? "."
            : $" (previous period: {Numbers.Count(_receivedBefore)} and {Numbers.Percent((double)_acceptedBefore / _receivedBefore)})."));
        page.Heading("Data received, rejected and accepted");
        var reasons = _reasons.Where(reason => reason.Value > 0).OrderByDescending(reason => reason.Value)
            .ThenBy(reason => reason.Key, StringComparer.Ordinal).ToList();
        (string Name, long Count)[] rows =
            [("Received", Received), ("Accepted", Accepted), ("Rejected", Received - Accepted),
                .. reasons.Select(reason => ($"Flag: {reason.Key.Replace('_', ' ')}", reason.Value))];
        page.Table(["", char.ToUpperInvariant(what[0]) + what[1..], "Share"],
            rows.Select(row => new[] { row.Name, Numbers.Count(row.Count), Numbers.Percent((double)row.Count / Received) }));
        var windows = _windows.OrderBy(window => window.Key).ToList();
        var bars = Charts.OverTime(page, "Data in each six-hour window", $"Number of {what}",
        [
            new(new("rejected", Pen.Red, Stroke.Bars), windows.Select(window => (window.Key, (double)window.Value.Received))),
            new(new("accepted", Pen.Blue, Stroke.Bars), windows.Select(window => (window.Key, (double)window.Value.Accepted))),
        ], SynopticWindow.Length);
        page.Figure($"The {what} of {instrument}. A whole bar is what was received.",
            bars is null ? null : bars with { IsWide = true, Height = 220 });
        windows.ForEach(window => page.Record(
            "counts", ("instrument", instrument), ("time", window.Key), ("received", window.Value.Received),
            ("rejected", window.Value.Received - window.Value.Accepted), ("accepted", window.Value.Accepted)));
        reasons.ForEach(reason => page.Record("flags", ("instrument", instrument), ("flag", reason.Key), ("count", reason.Value)));
    }
}
