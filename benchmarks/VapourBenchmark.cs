using System.Diagnostics;
using System.Text.Json.Nodes;
using Windstream.Formats.Vapour;
using Windstream.Science.Simulation;

namespace Windstream.Benchmarks;

/// <summary>The executable, from a cold start, on a simulated window of MERIS: the daylight halves of four orbits, in 3 million pixels.</summary>
internal sealed class VapourBenchmark : IBenchmark
{
    private const int Orbits = 4, Lines = 2670, Width = 281, Rounds = 3;

    public string Name => "vapour";

    public IEnumerable<Figure> Measure()
    {
        using var folder = new TempFolder();
        var (noise, orbit) = (new Noise(1, Name), Orbit.Ers.Over(new(75, 0), SimulatedWorld.Epoch, ascending: false));
        Directory.CreateDirectory(folder.PathOf("window"));
        for (var pass = 0; pass < Orbits; pass++)
        {
            Write(folder.PathOf("window", $"{pass}.nc"), SimulatedWorld.Epoch + pass * orbit.Period, Lines);
        }

        Write(folder.PathOf("line.nc"), SimulatedWorld.Epoch, 1);
        var (window, line) = (Median(folder, "window"), Median(folder, "line.nc"));
        var pixels = (long)JsonNode.Parse(File.ReadAllText(folder.PathOf("window-0", "vapour", "envisat", "202401151200", "statistics.json")))!["counts"]!["valid"]!;
        return
        [
            new($"Water vapour, `run` on a window of {pixels:N0} pixels", $"{window.Seconds:0.0} s",
                $"one scan line: {line.Seconds:0.0} s, ratio {window.Seconds / line.Seconds:0.0}", "under 3 s", window.Seconds < 3),
            new("Its peak memory, with the decoder's process", $"{window.Megabytes:0} MB", $"one scan line: {line.Megabytes:0} MB", "under 300 MB", window.Megabytes < 300),
        ];

        void Write(string path, DateTime start, int lines) => File.WriteAllBytes(path, SimulatedSwathFile.Encode(
            orbit, start, TimeSpan.FromSeconds(0.95), lines, Width, (_, position) => (50 - 0.5 * Math.Abs(position.Latitude)) * (1 + noise.Gaussian(0.1))));
    }

    private static (double Seconds, double Megabytes) Median(TempFolder folder, string input) =>
        Enumerable.Range(0, Rounds).Select(round => Run(folder.PathOf(input), folder.PathOf($"{input}-{round}"))).Order().ElementAt(Rounds / 2);

    private static (double Seconds, double Megabytes) Run(string input, string output)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start(new ProcessStartInfo(Tool.WindstreamPath, ["run", input, "--out", output]) { RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, Kilobytes($"{process.Id}"));
        }

        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak / 1024.0) : throw new InvalidOperationException(errors.Result);
    }

    /// <summary>The proportional set size of a process and its children, in which shared libraries count once. Linux only.</summary>
    private static long Kilobytes(string id)
    {
        try
        {
            var own = File.ReadLines($"/proc/{id}/smaps_rollup").Where(line => line.StartsWith("Pss:", StringComparison.Ordinal))
                .Sum(line => long.Parse(line[4..^2], System.Globalization.CultureInfo.InvariantCulture));
            return own + Directory.GetDirectories($"/proc/{id}/task")
                .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)).Sum(Kilobytes);
        }
        catch (IOException)
        {
            // It has just ended.
            return 0;
        }
    }
}
