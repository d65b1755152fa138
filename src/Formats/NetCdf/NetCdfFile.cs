using static Windstream.Formats.NetCdf.LibNetCdf;

namespace Windstream.Formats.NetCdf;

/// <summary>A NetCDF file of any version, open for reading. It is its own root group.</summary>
public sealed class NetCdfFile : NetCdfGroup, IDisposable
{
    private readonly FileStream _stream;

    private NetCdfFile(int id, FileStream stream)
        : base(id, "", null) => _stream = stream;

    /// <summary>Whether the first bytes of a file are those of classic NetCDF or of HDF5.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    /// <exception cref="BadInputException">It is not NetCDF, or is truncated or damaged.</exception>
    public static NetCdfFile Open(string path)
    {
        var stream = File.OpenRead(path);
        try
        {
            ClassicHeader.CheckLength(stream);
            stream.Position = 0;

            // The library fetches names that look like URLs and rewrites those with backslashes, so it never sees the name.
            var neutralName = OperatingSystem.IsWindows() ? stream.Name : $"/dev/fd/{stream.SafeFileHandle.DangerousGetHandle()}";
            using var scope = Enter();
            var status = nc_open(neutralName, 0, out var id);
            return status == 0 ? new(id, stream) : throw new BadInputException($"not NetCDF, or truncated or damaged ({Describe(status)})");
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        using var scope = Enter();
        if (!IsClosed)
        {
            IsClosed = true;
            _ = nc_close(Id);
            _stream.Dispose();
        }
    }
}
