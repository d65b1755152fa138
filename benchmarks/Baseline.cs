using System.Text.Json;

namespace Windstream.Benchmarks;

/// <summary>One run of the plain C program that sets the pace, with its stages in seconds on one core.</summary>
/// <param name="Inverted">The cells with three beams and no land.</param>
internal sealed record Baseline(int Cells, int Inverted, double Decode, double Inversion, double Encode)
{
    /// <summary>What to report instead of a figure when <see cref="IsAvailable"/> is false.</summary>
    public const string Unavailable = "not measured: ../shared is not there";

    public static bool IsAvailable => File.Exists(Shared("baseline", "run"));

    /// <summary>A real 25 km ASCAT orbit.</summary>
    public static string Orbit => Directory.GetFiles(Shared("data", "ascat", "orbits")).Min(StringComparer.Ordinal)!;

    public double Total => Decode + Inversion + Encode;

    /// <summary>The first run also compiles the program, which takes gcc and ecCodes' headers; that is not in its times.</summary>
    public static Baseline Run(string orbit)
    {
        using var folder = new TempFolder();
        using var report = JsonDocument.Parse(Tool.Run(Shared("baseline", "run"), orbit, folder.PathOf("out.bufr")).Checked);
        double Value(string name) => report.RootElement.GetProperty(name).GetDouble();
        return new((int)Value("cells"), (int)Value("inverted"), Value("decode_s"), Value("inversion_s"), Value("encode_s"));
    }

    /// <summary>Each stage at its quickest, so that a busy machine does not flatter us.</summary>
    public static Baseline Best(IReadOnlyCollection<Baseline> runs) => runs.First() with
    {
        Decode = runs.Min(run => run.Decode),
        Inversion = runs.Min(run => run.Inversion),
        Encode = runs.Min(run => run.Encode),
    };

    private static string Shared(params string[] parts) => Path.GetFullPath(Repository.PathOf(["..", "shared", .. parts]));
}
