using System.IO.Compression;
using Windstream.Formats.Swaths;
using Windstream.Tests.Scatterometers;

namespace Windstream.Tests.Inputs;

/// <summary>Simulated messages, and the wrappings in which they come.</summary>
internal static class Packing
{
    /// <summary>An ERS message that is told from others by its number of rows.</summary>
    public static byte[] Segment(int rows) => ErsEncoder.EncodeLevel1(Swaths.Block(Swaths.Ers, rows));

    public static List<int> Rows(this IEnumerable<Host.Decoding.Decoded> items) => [.. items.Blocks().Select(block => block.Nodes.Length / block.Stream.CellsPerRow)];

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }
}
