using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages.State;
using Windstream.Sources.Files;

namespace Windstream.Sources.Watching;

/// <summary>
/// Ties the ledger of watched files to the journal. Each notes how far the files are done, the journal first. So a ledger that is ahead
/// shows that the journal has been lost or put back from a backup.
/// </summary>
public sealed class WatchCheckpoint(IStateTable table, FileRebuild rebuild, RetryPolicy retries, ILogger log)
{
    private const string Key = "watched";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private long _savedAt;

    /// <summary>Marks the files that the journal lacks as not done.</summary>
    internal void Reconcile(FileLedger ledger, CancellationToken cancel)
    {
        var inJournal = retries.Execute(StateTable.Name, Read, cancel);
        if (inJournal >= ledger.Checkpoint)
        {
            return;
        }

        var lacking = ledger.Checkpoint - inJournal;
        var gone = ledger.Rewind(inJournal);
        Metrics.RecordsLost.Add(gone);
        var loss = gone == 0 ? "" : $" {gone} of them are no longer in the folder. If an open window had those, put them there again.";
        Disruption.JournalLost.Report(
            log,
            $"The journal has been lost or is older than the ledger: it lacks {lacking} files. Its windows are rebuilt from them.{loss}");
    }

    internal void BeforeFeeding(FileLedger ledger, LedgerEntry entry) => rebuild.IsUnderWay = entry.Sequence <= ledger.RebuildUntil;

    /// <summary>To be called often. It writes when more files are done, and under load only once a second.</summary>
    internal void Save(FileLedger ledger, CancellationToken cancel) => retries.Execute(StateTable.Name, () => Advance(ledger), cancel);

    private long Read() => table.Find(Key)?.Parse(WatchPosition.Parser).Sequence ?? 0;

    private void Advance(FileLedger ledger)
    {
        lock (ledger)
        {
            var done = ledger.DoneUntil;
            var isTooSoon = ledger.HasUnfinished && Stopwatch.GetElapsedTime(_savedAt) < Interval;
            if (done <= ledger.Checkpoint || isTooSoon)
            {
                return;
            }

            if (Read() < ledger.Checkpoint)
            {
                throw new JournalRewoundException();
            }

            table.Write(Key, new WatchPosition { Version = StateRow.Version, Sequence = done });
            ledger.Checkpoint = done;
            _savedAt = Stopwatch.GetTimestamp();
        }
    }
}
