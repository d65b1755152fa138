using System.Globalization;
using System.Text.Json.Nodes;

namespace Windstream.Sinks.Files;

/// <summary>How the input that led to a product came in. The times are null where there is no one such input.</summary>
public sealed record Reception(string Station, DateTime? Observed = null, DateTime? Arrived = null);

/// <summary>
/// When each product's data was observed, arrived and was written. These times differ from run to run, so they stay out
/// of the products. Each process appends to a file of its own for each day.
/// </summary>
public sealed class TimelinessLog(OutputFolder folder)
{
    private readonly string _writer = Guid.NewGuid().ToString("N")[..8];
    private readonly Lock _appending = new();

    public void Append(StoredProduct stored, Reception reception, DateTime written)
    {
        var line = new JsonObject
        {
            ["version"] = 1,
            ["product"] = stored.Product.Identity,
            ["family"] = stored.Product.Family,
            ["satellite"] = stored.Product.Satellite,
            ["station"] = reception.Station,
            ["observed"] = InformationFile.Iso(reception.Observed ?? stored.Product.End),
            ["arrived"] = InformationFile.Iso(reception.Arrived ?? written),
            ["written"] = InformationFile.Iso(written),
            ["information"] = stored.InformationPath,
        };
        var path = folder.PathOf($"timeliness/{written.ToString("yyyyMMdd", CultureInfo.InvariantCulture)}-{_writer}.jsonl");
        lock (_appending)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.AppendAllText(path, line.ToJsonString() + '\n');
        }
    }
}
