using static Windstream.Formats.NetCdf.LibNetCdf;

namespace Windstream.Formats.NetCdf;

/// <summary>A file as the library has it open. It closes when its last user releases it.</summary>
internal sealed class NetCdfHandle
{
    private static readonly Dictionary<string, NetCdfHandle> Shared = [];

    private readonly string _path;
    private readonly FileStream _stream;
    private int _users;

    private NetCdfHandle(string path)
    {
        (_path, _stream) = (path, File.OpenRead(path));
        try
        {
            ClassicHeader.CheckLength(_stream);
            _stream.Position = 0;

            // The library fetches names that look like URLs and rewrites those with backslashes, so it never sees the name.
            var neutralName = OperatingSystem.IsWindows() ? _stream.Name : $"/dev/fd/{_stream.SafeFileHandle.DangerousGetHandle()}";
            var status = nc_open(neutralName, 0, out var id);
            Id = status == 0 ? id : throw new BadInputException($"not NetCDF, or truncated or damaged ({Describe(status)})");
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public int Id { get; }

    /// <param name="share">Opens the file afresh, since it may have been replaced, and lends it to later callers.</param>
    public static NetCdfHandle Acquire(string path, bool share = false)
    {
        using var scope = Enter();
        var handle = share ? Shared[path] = new(path) : Shared.GetValueOrDefault(path) ?? new(path);
        handle._users++;
        return handle;
    }

    /// <summary>Called within the library's lock.</summary>
    public void Release()
    {
        if (--_users > 0)
        {
            return;
        }

        if (Shared.GetValueOrDefault(_path) == this)
        {
            Shared.Remove(_path);
        }

        _ = nc_close(Id);
        _stream.Dispose();
    }
}
