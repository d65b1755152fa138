using Windstream.Formats.Swaths;
using Windstream.Reports.Comparisons;
using Windstream.Reports.Maps;
using Windstream.Reports.Pages;
using Windstream.Reports.Plots;
using Windstream.Science.Geography;
using Windstream.Science.Monitoring;
using Windstream.Science.Statistics;
using Windstream.Science.Swaths;
using Windstream.Science.Windows;

namespace Windstream.Reports.Sections;

/// <summary>The series by node class, the incidence asymmetry and the map of weak winds (2003 report, 4.1.2).</summary>
internal sealed class SwathMonitor(SwathStream stream, Period period)
{
    private const double MuchWeaker = 8, WeakCellsPerDegree = 4;

    private static readonly (string Column, string Title, string Label, Func<ClassSums, double> Value)[] Figures =
    [
        ("mean_distance", "Distance to the cone", "Mean size (normalised)", sums => sums.Distance.Mean),
        ("rejected_percent", "Rejected", "Share of cells (%)", sums => 100 * sums.Rejected.Mean),
        ("speed_bias", "Speed bias against the model", "Bias (m/s)", sums => sums.Speed.Mean),
        ("speed_sd", "Speed SDD", "SDD (m/s)", sums => sums.Speed.Sd),
        ("direction_bias", "Direction bias against the model", "Bias (°)", sums => sums.Direction.Mean),
        ("direction_sd", "Direction SDD", "SDD (°)", sums => sums.Direction.Sd),
        ("received", "Received over open sea", "Number of cells", sums => sums.Rejected.Count),
    ];

    private readonly string _name = ScatterometerSection.NameOf(stream);
    private readonly Dictionary<(int Class, DateTime Time), ClassSums> _classes = [];
    private readonly Dictionary<long, (float Least, float Most)> _asymmetry = [];
    private readonly HashSet<(GeoPoint Place, bool Usable)> _weak = [];
    private readonly HashSet<GeoPoint> _seen = [];
    private readonly long _asymmetryStep = period.Step.Ticks / 60;
    private long _weakCount;

    public void Add(in SwathNode node, in WindCell cell, WindVector model)
    {
        if (node.Cell == SwathLayout.MiddleCell(stream) && node.Fore.Incidence - node.Aft.Incidence is var difference
            && float.IsFinite(difference))
        {
            var (least, most) = _asymmetry.GetValueOrDefault(node.Time.Ticks / _asymmetryStep, (difference, difference));
            _asymmetry[node.Time.Ticks / _asymmetryStep] = (Math.Min(least, difference), Math.Max(most, difference));
        }

        if (cell.Quality.HasFlag(WindQuality.Ice))
        {
            return;
        }

        var (wind, usable) = (cell.Chosen(), cell.IsUsable());
        ref var sums = ref _classes.At((SwathLayout.ClassOf(stream, node.Cell), period.StepOf(node.Time)));
        sums = new(
            sums.Rejected.Add(usable ? 0 : 1), sums.Distance.Add(Math.Abs(wind.Distance)),
            sums.Speed.Add(usable ? wind.Speed - model.Speed : double.NaN),
            sums.Direction.Add(usable && WindComparisons.HasDirection(model.Speed) ? Angles.Wrap180(wind.Direction - model.Direction)
                : double.NaN));
        if (usable)
        {
            _seen.Add(new(Math.Round(node.Position.Latitude), Math.Round(node.Position.Longitude)));
        }

        if (model.Speed - wind.Speed > MuchWeaker)
        {
            static double Rounded(double degrees) => Math.Round(degrees * WeakCellsPerDegree) / WeakCellsPerDegree;
            _weak.Add((new(Rounded(node.Position.Latitude), Rounded(node.Position.Longitude)), usable));
            _weakCount++;
        }
    }

    public void Write(Page page)
    {
        page.Heading("Across the swath");
        var classes = _classes.OrderBy(step => step.Key).GroupBy(step => step.Key.Class).ToList();
        page.Figure(
            $"{_name} for each {period.StepName}, by class of nodes. Nodes count outwards from the edge nearest the satellite's track.",
            Figures.Select(figure => Charts.OverTime(page, figure.Title, figure.Label, classes.Select(steps =>
                new Series(new($"nodes {Nodes(steps.Key)}", Pen.Colours[steps.Key]),
                    steps.Select(step => (step.Key.Time, figure.Value(step.Value))))))).Append(Asymmetry(page))
                .Select(panel => panel is null ? null : panel with { Height = 240 }));
        foreach (var window in classes.SelectMany(steps => steps).GroupBy(
            step => (step.Key.Class, SynopticWindow.Of(step.Key.Time).Centre), step => step.Value))
        {
            var sums = window.Aggregate(
                (a, b) => new(a.Rejected + b.Rejected, a.Distance + b.Distance, a.Speed + b.Speed, a.Direction + b.Direction));
            page.Record("node-classes",
                [("instrument", _name), ("nodes", Nodes(window.Key.Class)), ("time", window.Key.Centre),
                    .. Figures.Select(figure => (figure.Column, (object?)figure.Value(sums)))]);
        }

        if (_asymmetry.Count == 0)
        {
            page.PartLeftOut("Incidence asymmetry", "products in a format with incidence angles (bufr, csv or parquet)");
        }

        WriteWeakWinds(page);
    }

    private string Nodes(int nodeClass) => SwathLayout.NodesOf(stream, nodeClass) is var (first, last) ? $"{first} to {last}" : "";

    /// <summary>It shows errors in yaw, which are brief, so it is not averaged: each dot is an extreme.</summary>
    private Panel? Asymmetry(Page page)
    {
        var steps = _asymmetry.OrderBy(step => step.Key)
            .Select(step => (Time: new DateTime(step.Key * _asymmetryStep, DateTimeKind.Utc), step.Value.Least, step.Value.Most)).ToList();
        foreach (var window in steps.GroupBy(step => SynopticWindow.Of(step.Time).Centre))
        {
            page.Record("incidence-asymmetry", ("instrument", _name), ("time", window.Key),
                ("least", (double)window.Min(step => step.Least)), ("most", (double)window.Max(step => step.Most)));
        }

        return Charts.OverTime(page, $"Incidence asymmetry in cell {SwathLayout.MiddleCell(stream)}", "Fore minus aft (°)",
            [new(new("", Pen.Black, Stroke.Dots), steps.SelectMany(step => new[] { (step.Time, (double)step.Least), (step.Time, step.Most) }))],
            TimeSpan.FromTicks(_asymmetryStep),
            plot => plot.Axes.SetLimitsY(Math.Min(-0.2, plot.Axes.GetLimits().Bottom), Math.Max(0.2, plot.Axes.GetLimits().Top)));
    }

    private void WriteWeakWinds(Page page)
    {
        if (_weak.Count == 0)
        {
            if (_classes.Values.Any(sums => sums.Speed.Count > 0))
            {
                page.Paragraph($"No wind is more than {MuchWeaker} m/s weaker than the model.");
            }

            return;
        }

        var frame = MapFrame.Around(_seen.Concat(_weak.Select(weak => weak.Place)));
        var groups = _weak.OrderBy(weak => (weak.Usable, weak.Place.Latitude, weak.Place.Longitude))
            .GroupBy(weak => weak.Usable, weak => weak.Place)
            .Select(group => (Pen: group.Key ? new Pen("accepted", Pen.Red, Stroke.Circles) : new(
                "rejected by quality control", Pen.Blue, Stroke.Crosses), Places: group.ToList())).ToList();
        var map = frame.Panel($"Winds more than {MuchWeaker} m/s weaker than the model", wide: true, plot => groups.ForEach(group =>
            group.Pen.Draw(plot, [.. group.Places.Select(place => frame.X(place.Longitude))],
                [.. group.Places.Select(place => place.Latitude)])));
        page.Figure($"Where winds of {_name} are much weaker than the model: {Numbers.Count(_weakCount)} in all.",
            map with { Legend = groups.ConvertAll(group => group.Pen) });
        groups.ForEach(group => group.Places.ForEach(place =>
            page.Record("weak-winds", ("instrument", _name), ("lat", place.Latitude), ("lon", place.Longitude), ("quality", group.Pen.Label))));
    }

    /// <param name="Rejected">Of ones and zeros.</param>
    private readonly record struct ClassSums(Moments Rejected, Moments Distance, Moments Speed, Moments Direction);
}
