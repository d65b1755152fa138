using System.Diagnostics;
using System.Globalization;

namespace Windstream.Benchmarks;

/// <summary>The published executable, which is what the benchmarks of the whole path start.</summary>
internal static class Release
{
    public static string Path => Repository.PathOf("dist", "windstream") is var path && File.Exists(path)
        ? path
        : throw new FileNotFoundException("Run ./dev publish first, or use ./dev bench.");

    /// <param name="cores">A list for taskset, or null for all.</param>
    public static ServiceProcess Start(string? cores, params string[] arguments) =>
        new(cores is null ? new(Path, arguments) : new("taskset", ["-c", cores, Path, .. arguments]));

    public static ServiceProcess Serve(params string[] arguments) => Start(null, ["serve", "--urls", "http://127.0.0.1:0", .. arguments]);

    /// <summary>Wall time, on two cores.</summary>
    public static double Seconds(params string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        _ = Tool.Run("taskset", ["-c", "0,1", Path, .. arguments]).Checked;
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>Wall time on two cores, and the sum of the peak memory of the process and of its children.</summary>
    public static (double Seconds, double Megabytes) SecondsAndMemory(params string[] arguments)
    {
        var (started, peaks) = (Stopwatch.GetTimestamp(), new Dictionary<int, double>());
        using var run = Start("0,1", arguments);
        for (; !run.HasExited; Thread.Sleep(40))
        {
            foreach (var id in Family(run.Id))
            {
                peaks[id] = Math.Max(peaks.GetValueOrDefault(id), Megabytes(id, "VmHWM"));
            }
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return run.WaitForExit() == 0 ? (seconds, peaks.Values.Sum()) : throw new InvalidOperationException(run.Log);
    }

    public static double ResidentMegabytes(ServiceProcess process) => Family(process.Id).Sum(id => Megabytes(id, "VmRSS"));

    /// <summary>Without the pages of programs and libraries, which the system may drop at any time.</summary>
    public static double AllocatedMegabytes(ServiceProcess process) =>
        Family(process.Id).Sum(id => Megabytes(id, "RssAnon") + Megabytes(id, "RssShmem"));

    public static double Median(IEnumerable<double> values) => Percentile(values, 0.5);

    public static double Percentile(IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[Math.Max(0, (int)Math.Ceiling(share * sorted.Count) - 1)];
    }

    private static IEnumerable<int> Family(int id) => Read(
        () => Directory.GetDirectories($"/proc/{id}/task").SelectMany(task => File.ReadAllText($"{task}/children").Split(' ')).ToArray())
        .Where(child => child.Length > 0).Select(child => int.Parse(child, CultureInfo.InvariantCulture)).Append(id);

    private static double Megabytes(int id, string field) => Read(() => File.ReadAllLines($"/proc/{id}/status"))
        .Where(line => line.StartsWith(field, StringComparison.Ordinal))
        .Sum(line => double.Parse(line[(field.Length + 1)..^2], CultureInfo.InvariantCulture) * 1024 / 1e6);

    private static string[] Read(Func<string[]> read)
    {
        try
        {
            return read();
        }
        catch (IOException)
        {
            // The process or thread has just ended.
            return [];
        }
    }
}
