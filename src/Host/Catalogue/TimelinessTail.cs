using System.Text.Json;
using Microsoft.Extensions.Logging;
using Windstream.Host.Serving;
using Windstream.Sinks.Files;

namespace Windstream.Host.Catalogue;

/// <summary>Follows the timeliness logs of all nodes. It needs no notice from the file system, so it works on a network one.</summary>
internal sealed class TimelinessTail(OutputFolder folder, ProductCatalogue catalogue, StationTimes stations, ILogger log)
    : Chore("The timeliness log", TimeSpan.FromMilliseconds(250), log)
{
    private const int LongestLine = 1 << 16;

    private readonly byte[] _buffer = new byte[LongestLine];
    private readonly DateTime _started = DateTime.UtcNow;
    private Dictionary<string, long> _offsets = [];

    protected override void Work(CancellationToken cancel)
    {
        // A log is named after its day, and gets no lines after it.
        var yesterday = $"timeliness/{DateTime.UtcNow.AddDays(-1):yyyyMMdd}";
        _offsets = folder.FilesUnder("timeliness", "*.jsonl").Where(found => string.CompareOrdinal(found.Path, yesterday) >= 0)
            .ToDictionary(found => found.Path, found => _offsets.GetValueOrDefault(found.Path));
        foreach (var path in _offsets.Keys.Order(StringComparer.Ordinal).ToList())
        {
            using var file = File.OpenHandle(folder.PathOf(path), share: FileShare.ReadWrite | FileShare.Delete);
            while (!cancel.IsCancellationRequested
                && TakeLines(_buffer.AsMemory(0, RandomAccess.Read(file, _buffer, _offsets[path]))) is > 0 and var taken)
            {
                _offsets[path] += taken;
            }
        }
    }

    /// <returns>The bytes used. A line without its end is left for later.</returns>
    private int TakeLines(ReadOnlyMemory<byte> bytes)
    {
        var whole = bytes[..(bytes.Span.LastIndexOf((byte)'\n') + 1)];
        foreach (var line in whole.Span.Split((byte)'\n'))
        {
            if (whole[line] is { Length: > 0 } text)
            {
                Take(text);
            }
        }

        return whole.IsEmpty && bytes.Length == LongestLine ? LongestLine : whole.Length;
    }

    private void Take(ReadOnlyMemory<byte> text)
    {
        try
        {
            using var line = JsonDocument.Parse(text);
            string Text(string key) => line.RootElement.GetProperty(key).ToString();
            DateTime Time(string key) => line.RootElement.GetProperty(key).GetDateTimeOffset().UtcDateTime;

            // A window's product has no single arrival, and ends where its window does.
            if (Text("family") == "winds")
            {
                stations.Add(Text("station"), new(Time("observed"), Time("arrived"), Time("written")));
            }

            // The catalogue's first listing finds the older ones. The margin is for a node whose clock is behind.
            if (Time("written") > _started.AddMinutes(-10))
            {
                var path = Text("information");
                catalogue.Refresh(path);
                var regions = new DirectoryInfo(folder.PathOf(ProductPaths.Regions));
                Array.ForEach(
                    regions.Exists ? regions.GetDirectories() : [], region => catalogue.Refresh(ProductPaths.InRegion(region.Name, path)));
            }
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // A crash can tear a line. The next listing finds its product.
        }
    }
}
