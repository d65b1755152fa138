namespace Windstream.Benchmarks;

/// <summary>The most that a service holds on each of thirty simulated days of 25 km orbits.</summary>
internal sealed class EnduranceBenchmark : IBenchmark
{
    private const int Days = 30, SettledDay = 5, LastDays = 3;

    // Fewer than a partition of the mock broker keeps.
    private const int GranulesAtOnce = 30;

    private static readonly Quantity[] Quantities =
    [
        new("Resident MB", 3, deployment => deployment.Nodes.Sum(Release.ResidentMegabytes)),
        // Were the system to drop pages of libraries during the run, that would hide a leak in the figure above.
        new("Resident MB without files", 3, deployment => deployment.Nodes.Sum(Release.AllocatedMegabytes)),
        new("Live windows", 10, deployment => Total(deployment, "windstream_live_windows"), FromDay: 3),
        new("Journal MB", 10, deployment => deployment.Journal.StoredBytes() / 1e6, FromDay: 3),
    ];

    public string Name => "endurance";

    public IEnumerable<Figure> Measure()
    {
        using var folder = new TempFolder();
        var files = SimulatedGranules.Make(folder.Path, "ascat", TimeSpan.FromDays(Days));
        foreach (var figure in Measure(files, clustered: false).Concat(Measure(files, clustered: true)))
        {
            yield return figure;
        }
    }

    private static IEnumerable<Figure> Measure(List<string> files, bool clustered)
    {
        using var deployment = new Deployment(clustered, formats: "bufr");
        var days = files.Chunk(files.Count / Days).Select(day => Feed(deployment, day)).ToList();
        foreach (var (index, quantity) in Quantities.Index())
        {
            var peaks = days.ConvertAll(samples => samples.Max(sample => sample[index]));
            var growth = peaks[^LastDays..].Max() / peaks[(quantity.FromDay - 1)..SettledDay].Max();
            var early = quantity.FromDay == SettledDay ? $"day {SettledDay}" : $"days {quantity.FromDay} to {SettledDay}";
            yield return new(
                $"{quantity.Name}, each day's peak, {deployment.Name}",
                string.Join(' ', peaks.Select(peak => $"{peak:F0}")),
                $"the peak of the last {LastDays} days is {growth:F3} times that of {early}",
                $"within {quantity.AllowedPercent} %",
                growth <= 1 + quantity.AllowedPercent / 100.0);
        }
    }

    /// <returns>The quantities, summed over the nodes, after each few granules.</returns>
    private static List<double[]> Feed(Deployment deployment, string[] day)
    {
        List<double[]> samples = [];
        foreach (var granules in day.Chunk(GranulesAtOnce))
        {
            var due = Total(deployment, "windstream_products_total") + granules.Length;
            Array.ForEach(granules, file => deployment.Drop(file));
            deployment.Nodes[0].WaitUntil(() => Total(deployment, "windstream_products_total") >= due, "the granules' products");
            Array.ForEach(Directory.GetFiles(deployment.Inbox), File.Delete);
            samples.Add(Array.ConvertAll(Quantities, quantity => quantity.Read(deployment)));
        }

        return samples;
    }

    private static double Total(Deployment deployment, string metric) => deployment.Nodes.Sum(node => node.Metric(metric));

    /// <param name="FromDay">The first of the early days that the last days are compared with.</param>
    private sealed record Quantity(string Name, int AllowedPercent, Func<Deployment, double> Read, int FromDay = SettledDay);
}
