namespace Windstream.Tests.Service;

/// <summary>Input files in their order of arrival, and what an undisturbed <c>run</c> makes of them.</summary>
internal sealed class Workload
{
    public const string Formats = "bufr,netcdf,ers-classic";

    private static readonly Lazy<Workload> Real = new(() => new(
    [
        SharedData.PathOf("made/ers-stations/forecast.grib"),
        .. Interleave(
            [.. Directory.GetFiles(SharedData.PathOf("made/ers-stations/arrivals")).Order(StringComparer.Ordinal)],
            [.. Directory.GetFiles(SharedData.PathOf("ascat/granules"), "h103*").Order(StringComparer.Ordinal)]),
    ]));

    public Workload(IReadOnlyList<string> files)
    {
        using var output = new TempFolder();
        _ = Tool.Windstream(["run", .. files, "--out", output.Path, "--format", Formats]).Checked;
        var totals = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(output.PathOf("summary.json")))!["totals"]!;
        (Files, Expected, Records) = (files, ProductSet.Of(output.Path), (int)totals["records"]! + ((int?)totals["repeated_records"] ?? 0));
        Assert.NotEqual(0, Expected.Products);
    }

    /// <summary>A forecast, the ERS station set, and real 12.5 km ASCAT granules in between.</summary>
    public static Workload ErsAndAscat => Real.Value;

    public IReadOnlyList<string> Files { get; }

    public ProductSet Expected { get; }

    public int Records { get; }

    /// <summary>Puts the files up to a share of the whole into a watched folder. Those that are there already stay untouched.</summary>
    public void Drop(string folder, double share)
    {
        foreach (var (index, file) in Files.Take((int)Math.Ceiling(share * Files.Count)).Index())
        {
            // The folders give the order, and leave the files their names, which the products record.
            var target = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, $"{index:D5}")).FullName, Path.GetFileName(file));
            if (!File.Exists(target))
            {
                var hidden = Path.Combine(folder, ".arriving");
                File.WriteAllBytes(hidden, File.ReadAllBytes(file));
                File.Move(hidden, target);
            }
        }
    }

    private static IEnumerable<string> Interleave(string[] many, string[] few) =>
        many.Chunk((many.Length + few.Length - 1) / few.Length).Zip(few, (chunk, one) => chunk.Append(one)).SelectMany(files => files);
}
