using System.Text;
using Windstream.Engine.Products;

namespace Windstream.Sinks.Folder;

/// <summary>Writes files under a folder, so that each appears whole or not at all.</summary>
/// <param name="durable">Whether they are flushed to the disk.</param>
internal sealed class FolderFiles(string root, bool durable)
{
    // On the same file system, so that a rename is atomic, but apart, so that a crash leaves nothing among the products.
    private const string Staging = ".staging";

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    public FolderFlush Flusher { get; set; } = FolderFlush.Default;

    /// <exception cref="ArgumentException">The key leads out of the folder.</exception>
    public string PathOf(string key)
    {
        var path = Path.GetFullPath(Path.Combine(Root, key));
        return path.StartsWith(Root.TrimEnd('/') + '/', StringComparison.Ordinal)
            ? path
            : throw new ArgumentException($"'{key}' is outside the output folder", nameof(key));
    }

    /// <summary>Writes the files where no reader sees them yet.</summary>
    public StagedFiles Stage(IEnumerable<(string Key, byte[] Content)> files)
    {
        var staged = new StagedFiles(Directory.CreateDirectory(PathOf(Staging)).FullName, durable);
        try
        {
            foreach (var (key, content) in files)
            {
                staged.Add(PathOf(key), content);
            }

            return staged;
        }
        catch
        {
            staged.Dispose();
            throw;
        }
    }

    /// <summary>A lock file for one key. It lies among the staged files, so that it is removed like them after a crash.</summary>
    public string LockPathOf(string key) => PathOf($"{Staging}/{InformationFile.Sha256(Encoding.UTF8.GetBytes(key))}.lock");

    /// <summary>Puts the renames in the key's folder on the disk too, and the folders above it, which may be new.</summary>
    /// <exception cref="IOException">The disk has not taken them.</exception>
    public void FlushFolderOf(string key)
    {
        if (!durable)
        {
            return;
        }

        for (var folder = Path.GetDirectoryName(PathOf(key)); folder?.Length >= Root.Length; folder = Path.GetDirectoryName(folder))
        {
            Flusher.Flush(folder);
        }
    }

    /// <summary>Other nodes may be writing, so only old files go.</summary>
    public void RemoveOldStagedFiles()
    {
        var staging = new DirectoryInfo(PathOf(Staging));
        var files = staging.Exists ? staging.GetFiles() : [];
        foreach (var file in files.Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1)))
        {
            file.Delete();
        }
    }
}
