using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Engine.Windows;

namespace Windstream.Engine.Jobs;

/// <summary>The job comes from a journal that was put back, and its window has since made its final products.</summary>
public sealed class FinishedBeforeException : Exception;

/// <summary>
/// Keeps bulky data for the jobs of downstream windows in a store that all nodes share. So journals, snapshots and the messages
/// between nodes hold only its names. Each window has its own folder, which its last job empties.
/// </summary>
public sealed class Spool(IProductStore store, RetryPolicy retries, RunPolicy run)
{
    public const string Folder = "state/spool";

    private const string Name = "The spool";

    // An empty object for each window whose spool has been emptied. Those of a hundred days are kept.
    private const string FinishedFolder = "state/finished";
    private const int FinishedPerStream = 400;

    public void Put(SpoolEntry entry, CancellationToken cancel) =>
        retries.Execute(Name, () => store.Put(KeyOf(entry.Window, entry.Name), entry.Content), cancel);

    /// <returns>Null when it is not there.</returns>
    /// <exception cref="FinishedBeforeException">It has gone because the window's products were finished.</exception>
    public byte[]? Read(WindowKey window, string name, CancellationToken cancel)
    {
        var content = retries.Execute(Name, () => store.ReadAllBytes(KeyOf(window, name)), cancel);
        var wasFinished = content is null && retries.Execute(Name, () => store.Contains($"{FinishedFolder}/{window}"), cancel);
        return wasFinished ? throw new FinishedBeforeException() : content;
    }

    public void Empty(WindowKey window, CancellationToken cancel)
    {
        if (run.IsEndless)
        {
            retries.Execute(Name, () => MarkFinished(window), cancel);
        }

        retries.Execute(Name, () => DeleteAll(window), cancel);
    }

    private static string KeyOf(WindowKey window, string name) => $"{Folder}/{window}/{name}";

    private void MarkFinished(WindowKey window)
    {
        store.Put($"{FinishedFolder}/{window}", []);
        var marks = store.List($"{FinishedFolder}/{window.StreamKey}").OrderByDescending(mark => mark.Written);
        foreach (var old in marks.Skip(FinishedPerStream).ToList())
        {
            store.Delete(old.Key);
        }
    }

    private void DeleteAll(WindowKey window)
    {
        foreach (var entry in store.List($"{Folder}/{window}").ToList())
        {
            store.Delete(entry.Key);
        }
    }
}
