namespace Windstream.Benchmarks;

internal static class SimulatedGranules
{
    // A month of granules takes minutes even on an idle machine.
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    /// <summary>In their order of arrival.</summary>
    public static List<string> Make(string folder, string simulators, TimeSpan duration)
    {
        string[] settings = [$"Simulators={simulators}", $"Duration={duration:c}", "Truth=false", "FineEverywhere=true"];
        string[] arguments = ["simulate", "--out", folder, .. settings.SelectMany(setting => new[] { "--set", $"Simulation:{setting}" })];
        _ = Tool.Run(new(Release.Path, arguments), Patience).Checked;
        return
        [
            .. Directory.GetFiles(Path.Combine(folder, "observations"), "*.bufr", SearchOption.AllDirectories)
                .OrderBy(Path.GetFileName, StringComparer.Ordinal),
        ];
    }
}
