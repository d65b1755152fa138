using System.Text;
using Windstream.Engine.Products;

namespace Windstream.Sinks.Folder;

/// <summary>
/// The product store as a folder, which several nodes may share. It does not list or find what lies behind a symbolic link, so
/// that is neither served nor deleted.
/// </summary>
/// <param name="durable">
/// Whether a file must be on the disk before it counts as written, and revisions must be kept from each other by a file lock. A run
/// needs neither, since it is the only writer and is started again after a crash.
/// </param>
public sealed class FolderStore(string root, bool durable) : IProductStore
{
    private readonly FolderFiles _files = new(root, durable);

    public string Location => _files.Root;

    internal FolderFlush Flusher
    {
        init => _files.Flusher = value;
    }

    public bool PutIfAbsent(ObjectWithFiles item)
    {
        var path = _files.PathOf(item.Key);
        if (File.Exists(path))
        {
            // This may be a second attempt, after one whose flush has failed.
            _files.FlushFolderOf(item.Key);
            return false;
        }

        // The slow part comes before the lock, so that a node which freezes is unlikely to hold it.
        using var staged = _files.Stage(ContentsOf(item));
        var lockPath = _files.LockPathOf(item.Key);
        using var fileLock = FileLocks.Wait(lockPath);
        var isAbsent = !File.Exists(path);
        if (isAbsent)
        {
            // Files that are there without their information file are left from a writer that crashed.
            staged.MoveIntoPlace();
        }

        // Two writers can hold a lock whose file was deleted between them. That is harmless now, since both will find the key taken.
        File.Delete(lockPath);
        _files.FlushFolderOf(item.Key);
        return isAbsent;
    }

    public bool PutIfNewer(ObjectWithFiles item, Func<byte[], bool> isNewerThan)
    {
        using var fileLock = durable ? FileLocks.Wait(RevisionLockOf(item.Key)) : null;
        var present = this.ReadAllBytes(item.Key);
        if (present is not null && !isNewerThan(present))
        {
            return false;
        }

        Write(item);
        foreach (var name in FileNamesIn(present).Except(FileNamesIn(item.Content)))
        {
            File.Delete(_files.PathOf(ProductPaths.Beside(item.Key, name)));
        }

        return true;
    }

    public void Put(string key, byte[] content) => Write(new(key, content, []));

    public OpenObject? Get(string key)
    {
        var path = _files.PathOf(key);
        try
        {
            // Most keys that are asked for are free, and an exception is slow.
            if (!File.Exists(path))
            {
                return null;
            }

            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new(new(key, file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle)), file);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    public IEnumerable<ObjectInfo> List(string folder, string suffix = "")
    {
        var directory = new DirectoryInfo(_files.PathOf(folder));
        if (!directory.Exists || directory.LinkTarget is not null)
        {
            return [];
        }

        var skipped = FileAttributes.ReparsePoint | FileAttributes.Hidden;
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = skipped };

        // A file may be deleted while the folder is listed.
        return directory.EnumerateFiles($"*{suffix}", options).Where(file => file.Exists).Select(Describe);
    }

    public ObjectInfo? Find(string key)
    {
        try
        {
            var file = new FileInfo(_files.PathOf(key));
            return file.Exists && !IsBehindLink(file) ? Describe(file) : null;
        }
        catch (PathTooLongException)
        {
            return null;
        }
    }

    public bool Delete(string key)
    {
        var file = new FileInfo(_files.PathOf(key));
        if (!file.Exists)
        {
            return false;
        }

        file.Delete();

        // The outbox is emptied all the time, and its folders would come and go under the other nodes.
        if (!key.StartsWith($"{ProductPaths.Outbox}/", StringComparison.Ordinal))
        {
            RemoveEmptyFolders(ProductPaths.FolderOf(key));
        }

        return true;
    }

    public IDisposable? TryLease(string key) => FileLocks.TryTake(_files.PathOf(key));

    /// <summary>Removes what crashed writers have left.</summary>
    public void RemoveAbandonedFiles() => _files.RemoveOldStagedFiles();

    private static IEnumerable<string> FileNamesIn(byte[]? information) =>
        InformationFile.FileNames(InformationFile.Decode(information) ?? []);

    /// <summary>The object itself comes last.</summary>
    private static IEnumerable<(string Key, byte[] Content)> ContentsOf(ObjectWithFiles item) =>
        item.Files.Select(file => (ProductPaths.Beside(item.Key, file.Name), file.Content)).Append((item.Key, item.Content));

    private void Write(ObjectWithFiles item)
    {
        using var staged = _files.Stage(ContentsOf(item));
        staged.MoveIntoPlace();
        _files.FlushFolderOf(item.Key);
    }

    // Windows share 256 lock files, so that those do not grow in number. Nodes of all releases must choose the same one.
    private string RevisionLockOf(string key) =>
        _files.PathOf($"state/locks/{InformationFile.Sha256(Encoding.UTF8.GetBytes(ProductPaths.FolderOf(key)))[..2]}");

    private ObjectInfo Describe(FileInfo file) => new(Path.GetRelativePath(Location, file.FullName), file.Length, file.LastWriteTimeUtc);

    private bool IsBehindLink(FileInfo file)
    {
        for (var folder = file.Directory!; folder.FullName != Location; folder = folder.Parent!)
        {
            if (folder.LinkTarget is not null)
            {
                return true;
            }
        }

        return file.LinkTarget is not null;
    }

    /// <summary>The folders at the top stay.</summary>
    private void RemoveEmptyFolders(string innermost)
    {
        try
        {
            for (var folder = innermost; folder.Contains('/'); folder = ProductPaths.FolderOf(folder))
            {
                Directory.Delete(_files.PathOf(folder), recursive: false);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is not empty, or another node was first.
        }
    }
}
