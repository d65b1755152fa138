using static Windstream.Formats.NetCdf.LibNetCdf;

namespace Windstream.Formats.NetCdf;

/// <summary>A NetCDF file of any version, open for reading. It is its own root group.</summary>
public sealed class NetCdfFile : NetCdfGroup, IDisposable
{
    private readonly NetCdfHandle _handle;

    private NetCdfFile(NetCdfHandle handle)
        : base(handle.Id, "", null) => _handle = handle;

    /// <summary>Whether the first bytes of a file are those of classic NetCDF or of HDF5.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> head) =>
        head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    /// <exception cref="BadInputException">It is not NetCDF, or is truncated or damaged.</exception>
    public static NetCdfFile Open(string path) => new(NetCdfHandle.Acquire(path));

    /// <summary>
    /// While it is open, opening this path again costs nothing. That is for a file that several readers look at in turn:
    /// opening NetCDF-4 takes far longer than reading from it.
    /// </summary>
    /// <inheritdoc cref="Open"/>
    public static NetCdfFile OpenShared(string path) => new(NetCdfHandle.Acquire(path, share: true));

    public void Dispose()
    {
        using var scope = Enter();
        if (!IsClosed)
        {
            IsClosed = true;
            _handle.Release();
        }
    }
}
