using ScottPlot;
using Windstream.Reports.Pages;
using Windstream.Science.Windows;

namespace Windstream.Reports.Plots;

public sealed record Curve(Pen Pen, IEnumerable<(double X, double Y)> Points);

/// <summary>Points in order of time.</summary>
public sealed record Series(Pen Pen, IEnumerable<(DateTime Time, double Value)> Points);

/// <summary>Panels of lines and points. Each is null where there is nothing to draw.</summary>
public static class Charts
{
    private const int Height = 270;

    private static readonly double[] TickMinutes =
        [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200, 10080, 20160, 43200, 86400, 172800, 525960];

    /// <param name="finish">Runs last, to change limits or add marks.</param>
    public static Panel? Lines(string title, string xLabel, string yLabel, IEnumerable<Curve> curves, Action<Plot>? finish = null)
    {
        var drawn = curves.Select(curve => (curve.Pen, Points: curve.Points.ToArray()))
            .Where(curve => curve.Points.Any(point => double.IsFinite(point.X + point.Y))).ToList();
        return drawn.Count == 0 ? null : new(title, Height, plot =>
        {
            drawn.ForEach(curve => curve.Pen.Draw(plot, [.. curve.Points.Select(point => point.X)], [.. curve.Points.Select(point => point.Y)]));
            var finite = drawn.SelectMany(curve => curve.Points).Where(point => double.IsFinite(point.X + point.Y)).ToList();
            var (left, right) = Padded(finite.Min(point => point.X), finite.Max(point => point.X), 0.02);
            var (bottom, top) = Padded(finite.Min(point => point.Y), finite.Max(point => point.Y), 0.08);
            var hasBars = drawn.Exists(curve => curve.Pen.Stroke == Stroke.Bars);
            plot.Axes.SetLimits(left, right, hasBars || (bottom < 0 && finite.TrueForAll(point => point.Y >= 0)) ? 0 : bottom, top);
            plot.Axes.Right.MinimumSize = 22;
            plot.XLabel(xLabel);
            plot.YLabel(yLabel);
            finish?.Invoke(plot);
        })
        {
            Legend = [.. drawn.Select(curve => curve.Pen).Where(pen => pen.Label.Length > 0)],
        };
    }

    /// <summary>Over the report's period, with its events marked. Lines break where data are absent for a whole window.</summary>
    /// <param name="step">The distance between points; by default the period's.</param>
    public static Panel? OverTime(
        Page page, string title, string yLabel, IEnumerable<Series> series, TimeSpan? step = null, Action<Plot>? finish = null)
    {
        var gap = step ?? page.Period.Step;
        var listed = series.Select(one => (one.Pen, Points: one.Points.ToList())).ToList();
        var times = listed.SelectMany(one => one.Points).Select(point => point.Time).DefaultIfEmpty(page.Period.From).ToList();
        var (first, last) = (new[] { page.Period.From, times.Min() - gap / 2 }.Min(), new[] { page.Period.To, times.Max() + gap / 2 }.Max());
        return Lines(title, $"Time (UTC), from {first:yyyy-MM-dd}", yLabel,
            listed.Select(one => new Curve(one.Pen, Broken(one.Points, one.Pen))), plot =>
        {
            plot.Axes.SetLimitsX(first.ToOADate(), last.ToOADate());
            SetTimeTicks(plot, first, last);
            finish?.Invoke(plot);
            foreach (var (index, happening) in page.Events.Index().Where(
                happening => happening.Item.Time >= first && happening.Item.Time <= last))
            {
                plot.Add.VerticalLine(happening.Time.ToOADate(), 1, new(Pen.Black), LinePattern.Dotted);
                var mark = plot.Add.Text($" {index + 1} ", happening.Time.ToOADate(), plot.Axes.GetLimits().Top);
                (mark.LabelFontSize, mark.LabelFontColor) = (11, new(Pen.Black));
                mark.LabelAlignment = happening.Time - first > (last - first) * 0.9 ? Alignment.UpperRight : Alignment.UpperLeft;
            }
        });
    }

    private static (double Low, double High) Padded(double low, double high, double fraction)
    {
        var margin = high - low > 1e-6 * Math.Abs(high) ? (high - low) * fraction : high == 0 ? 1 : Math.Abs(high) * 0.1;
        return (low - margin, high + margin);
    }

    private static IEnumerable<(double X, double Y)> Broken(List<(DateTime Time, double Value)> points, Pen pen) =>
        points.SelectMany<(DateTime Time, double Value),
        (double, double)>((point, i) => pen.Stroke != Stroke.Bars && i > 0 && point.Time - points[i - 1].Time > 1.5 * SynopticWindow.Length
            ? [(double.NaN, double.NaN), (point.Time.ToOADate(), point.Value)]
            : [(point.Time.ToOADate(), point.Value)]);

    private static void SetTimeTicks(Plot plot, DateTime first, DateTime last)
    {
        var every = TimeSpan.FromMinutes(
            TickMinutes.FirstOrDefault(minutes => (last - first).TotalMinutes / minutes <= 6, (last - first).TotalMinutes / 5));
        var ticks = Enumerable.Range(0, 8).Select(i => first.Date + every * (Math.Ceiling((first - first.Date) / every) + i))
            .Where(time => time <= last).ToArray();
        plot.Axes.Bottom.SetTicks(
            Array.ConvertAll(ticks, time => time.ToOADate()),
            Array.ConvertAll(ticks, time =>
                every.TotalDays > 59 ? $"{time:yyyy-MM}" : time.TimeOfDay == TimeSpan.Zero ? $"{time:d MMM}" : $"{time:HH:mm}"));
    }
}
