namespace Windstream.Sinks.Files;

/// <summary>The folder of <c>--out</c>. A file appears in it whole or not at all.</summary>
/// <param name="durable">Whether a file must be on the disk before it counts as written, as it must when its input is then forgotten.</param>
public sealed class OutputFolder(string root, bool durable)
{
    // On the same file system, so that a rename is atomic, but apart, so that a crash leaves nothing among the products.
    private const string Staging = ".staging";

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    /// <exception cref="ArgumentException">The path leads out of the folder.</exception>
    public string PathOf(string relative) =>
        Path.GetFullPath(Path.Combine(Root, relative)) is var path && path.StartsWith(Root.TrimEnd('/') + '/', StringComparison.Ordinal)
            ? path
            : throw new ArgumentException($"'{relative}' is outside the output folder", nameof(relative));

    public byte[]? Read(string relative) => File.Exists(PathOf(relative)) ? File.ReadAllBytes(PathOf(relative)) : null;

    public void Write(string relative, byte[] content) => Write(relative, stream => stream.Write(content));

    public void Write(string relative, Action<Stream> fill)
    {
        var target = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        var staged = Path.Combine(Directory.CreateDirectory(PathOf(Staging)).FullName, Guid.NewGuid().ToString("N"));
        try
        {
            using (var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
            {
                fill(stream);
                stream.Flush(flushToDisk: durable);
            }

            File.Move(staged, target, overwrite: true);
        }
        catch when (File.Exists(staged))
        {
            File.Delete(staged);
            throw;
        }
    }

    /// <summary>Removes what crashed writers have left. Other nodes may be writing, so only old files go.</summary>
    public void Sweep()
    {
        var staging = new DirectoryInfo(PathOf(Staging));
        foreach (var file in staging.Exists ? staging.GetFiles() : [])
        {
            if (file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
            {
                file.Delete();
            }
        }
    }
}
