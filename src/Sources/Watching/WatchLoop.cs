using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Decoding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages.Decoding;
using Windstream.Sources.Files;
using Windstream.Sources.Isolation;

namespace Windstream.Sources.Watching;

/// <summary>Feeds the files of watched folders as they arrive, each once.</summary>
/// <param name="journal">Only a service without Kafka has one.</param>
public sealed class WatchLoop(
    WatchPlan plan, IOptions<WatchSettings> settings, DecoderOptions decoding, RetryPolicy retries, InputAccount account,
    FatalErrors fatalErrors, ILogger log, WatchCheckpoint? journal = null)
    : IDisposable
{
    private const string Ledger = "The ledger of watched files";

    // A recently changed file up to this size is decoded into memory first, to see that it is complete. A larger one is fed at once.
    private const long MaxBufferedBytes = 64 << 20;

    private readonly FolderWatcher _watcher = new(plan.Paths, plan.Excluded, settings.Value);
    private readonly FileLedger _ledger = new(plan.LedgerPath);
    private readonly IsolatedDecoder _decoder = new(decoding);
    private readonly HashSet<FileVersion> _possiblyIncomplete = [];
    private readonly WatchCheckpoint? _checkpoint = plan.LedgerPath is null ? null : journal;

    /// <summary>Resumes from the last process: the reference data that it had, then the files that it had not finished.</summary>
    public async Task ResumeAsync(CancellationToken cancel)
    {
        _decoder.Warm();
        var present = List(cancel).ToHashSet();
        if (_checkpoint is not null)
        {
            ForgetGone(present, cancel);
            _checkpoint.Reconcile(_ledger, cancel);
        }
        var indexesReferences = plan.Feed.Depth == DecodeRequest.Types.Depth.IndexReferences;
        var toFeedAgain = _ledger.Entries
            .Where(entry => present.Contains(entry.File))
            .Where(entry => !entry.Done || (entry.HasReferences && indexesReferences));
        foreach (var entry in toFeedAgain.OrderBy(entry => !entry.Done))
        {
            await FeedAsync(entry, Decode(entry.File, cancel), cancel);
        }

        // The forecasts that the command line names must be there before the first observation.
        if (plan.Roots.All(root => root.Role != InputRole.Any))
        {
            await TakeReadyAsync(atOnce: true, cancel);
        }
    }

    public async Task RunAsync(CancellationToken cancel)
    {
        while (true)
        {
            await TakeReadyAsync(atOnce: false, cancel);
            _checkpoint?.Save(_ledger, cancel);
            await _watcher.WaitAsync(cancel);
        }
    }

    public void Dispose()
    {
        _watcher.Dispose();
        _decoder.Dispose();
        _ledger.Dispose();
    }

    // The framework's ToAsyncEnumerable is ambiguous beside the System.Linq.Async that the SQL journal brings.
    private static async IAsyncEnumerable<DecodeReply> AsAsyncEnumerable(List<DecodeReply> replies)
    {
        foreach (var reply in replies)
        {
            yield return await Task.FromResult(reply);
        }
    }

    private List<FileVersion> List(CancellationToken cancel) =>
        retries.Execute($"The folder {string.Join(", ", plan.Paths)}", _watcher.List, cancel);

    private IAsyncEnumerable<DecodeReply> Decode(FileVersion file, CancellationToken cancel) =>
        _decoder.DecodeAsync(file.Path, plan.RoleOf(file.Path), plan.Feed.Depth, cancel: cancel);

    private void ForgetGone(IEnumerable<FileVersion> files, CancellationToken cancel)
    {
        var present = files.Select(file => file.Path).ToHashSet();
        var gone = retries.Execute(Ledger, () => _ledger.ForgetAllBut(present, _watcher.Unreadable), cancel);
        gone.ForEach(plan.Withdraw);
    }

    private async Task TakeReadyAsync(bool atOnce, CancellationToken cancel)
    {
        var unreadableBefore = _watcher.Unreadable;
        var files = List(cancel);
        ForgetGone(files, cancel);
        foreach (var path in _watcher.Unreadable.Intersect(unreadableBefore))
        {
            account.Warn($"{path} cannot be read, and is passed over for now.");
        }

        var unknown = files.FindAll(file => !_ledger.Knows(file));
        _possiblyIncomplete.IntersectWith(unknown);
        foreach (var file in _watcher.Ready(unknown, atOnce))
        {
            var mayGrow = !atOnce && _watcher.IsRecentlyChanged(file) && file.Size <= MaxBufferedBytes;
            var replies = mayGrow ? await DecodeIfWholeAsync(file, cancel) : Decode(file, cancel);
            if (replies is not null)
            {
                plan.Withdraw(file.Path);
                var entry = retries.Execute(Ledger, () => _ledger.Begin(file, _watcher.SeenAt(file)), cancel);
                await FeedAsync(entry, replies, cancel);
            }
        }
    }

    /// <returns>Null for a file that looks damaged, since the rest of it may still come.</returns>
    private async Task<IAsyncEnumerable<DecodeReply>?> DecodeIfWholeAsync(FileVersion file, CancellationToken cancel)
    {
        if (_possiblyIncomplete.Contains(file))
        {
            return null;
        }

        List<DecodeReply> replies = [];
        await foreach (var reply in Decode(file, cancel))
        {
            replies.Add(reply);
        }

        if (replies.Exists(reply => reply.HasReject))
        {
            _possiblyIncomplete.Add(file);
            return null;
        }

        return AsAsyncEnumerable(replies);
    }

    private async Task FeedAsync(LedgerEntry entry, IAsyncEnumerable<DecodeReply> replies, CancellationToken cancel)
    {
        var root = plan.RootOf(entry.File.Path);
        var sequence = root.Role == InputRole.Any ? entry.Sequence : Arrival.Always;
        var arrival = new Arrival(entry.File.Path, sequence, entry.Arrived, root.Role) { Model = root.Model };
        _checkpoint?.BeforeFeeding(_ledger, entry);
        var fed = await plan.Feed.FeedAsync(arrival, replies, cancel);
        log.Took(entry.File.Path, fed.Records);
        _ = fatalErrors.WatchAsync(FinishAsync());

        async Task FinishAsync()
        {
            await fed.Settled;
            retries.Execute(Ledger, () => _ledger.Finish(entry, fed.HasReferences), cancel);
            _checkpoint?.Save(_ledger, cancel);
        }
    }
}
