using Windstream.Sinks.Wis;

namespace Windstream.Sinks.Files;

/// <summary>
/// One pass of deleting what is old. Age counts from the writing, not from the observation, so old data that has just been
/// processed stays. Among the products it deletes only what an information file names, and it follows no link.
/// </summary>
public sealed class RetentionSweep(OutputFolder folder, CancellationToken cancel)
{
    private readonly HashSet<string> _touched = [];

    public int Deleted { get; private set; }

    /// <summary>Why the first file that could not be deleted stayed.</summary>
    public string? Failure { get; private set; }

    public void Products(DateTime wholeBefore, DateTime regionalBefore)
    {
        foreach (var (path, file) in folder.InformationFiles())
        {
            cancel.ThrowIfCancellationRequested();

            // The information file goes last, so that a sweep that is cut short leaves nothing that the next cannot find.
            if (file.LastWriteTimeUtc < (ProductPaths.RegionOf(path) is null ? wholeBefore : regionalBefore)
                && ProductRecord.Read(folder, path) is { } product)
            {
                _ = product.Files.Select(stored => stored.Path).Append(NoticeOutbox.MemoryOf(path)).Append(path).All(Delete);
            }
        }

        RemoveEmptiedFolders();
    }

    /// <summary>Everything under a folder that holds no products.</summary>
    public void Files(string top, DateTime before)
    {
        foreach (var (path, _) in folder.FilesUnder(top, "*").Where(found => found.File.LastWriteTimeUtc < before))
        {
            cancel.ThrowIfCancellationRequested();
            Delete(path);
        }

        RemoveEmptiedFolders();
    }

    private bool Delete(string path)
    {
        try
        {
            if (new FileInfo(folder.PathOf(path)) is { Exists: true } file)
            {
                file.Delete();
                _touched.Add(file.DirectoryName!);
                Deleted++;
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure ??= error.Message;
            return false;
        }
    }

    private void RemoveEmptiedFolders()
    {
        foreach (var touched in _touched)
        {
            try
            {
                for (var directory = new DirectoryInfo(touched); directory.Parent!.FullName != folder.Root; directory = directory.Parent)
                {
                    directory.Delete(recursive: false);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is not empty, or another node was first.
            }
        }

        _touched.Clear();
    }
}
