using Akka.Event;
using Akka.Persistence;

namespace Windstream.Actors.Entities;

/// <summary>Asks an entity to stop, after the commands that it already has.</summary>
internal sealed record StopEntity
{
    public static StopEntity Instance { get; } = new();
}

/// <summary>A persistent entity that deletes its older journal entries and snapshots after each new snapshot.</summary>
internal abstract class CompactingActor : ReceivePersistentActor
{
    private long _savedAt;
    // Snapshots and deletions that the store has not yet answered.
    private int _pendingCalls;
    private bool _stopping;

    protected CompactingActor(string persistenceId)
    {
        PersistenceId = persistenceId;
        Command<SaveSnapshotSuccess>(saved =>
        {
            // The call that saved it has ended, and two others begin.
            _pendingCalls++;
            DeleteMessages(saved.Metadata.SequenceNr);
            DeleteSnapshots(new(saved.Metadata.SequenceNr - 1));
        });
        Command<SaveSnapshotFailure>(failure =>
        {
            _savedAt = 0;
            OnSnapshotFailure(failure.Cause);
            CallEnded();
        });
        // What a failed deletion leaves behind goes with the next one.
        Command<DeleteMessagesSuccess>(_ => CallEnded());
        Command<DeleteMessagesFailure>(_ => CallEnded());
        Command<DeleteSnapshotsSuccess>(_ => CallEnded());
        Command<DeleteSnapshotsFailure>(_ => CallEnded());
        Command<StopEntity>(_ =>
        {
            BeforeStop();
            _stopping = true;
            StopIfIdle();
        });
    }

    public override string PersistenceId { get; }

    protected long EntriesSinceSnapshot => LastSequenceNr - _savedAt;

    protected abstract object TakeSnapshot();

    protected virtual void BeforeStop()
    {
    }

    protected virtual void OnSnapshotFailure(Exception cause) =>
        Log.Warning("No snapshot of {0} was stored, so its journal stays for now: {1}", PersistenceId, cause.Message);

    protected void RecoverSnapshot<T>(Action<T> restore) => Recover<SnapshotOffer>(offer =>
    {
        _savedAt = offer.Metadata.SequenceNr;
        restore((T)offer.Snapshot);
    });

    protected void Compact()
    {
        if (EntriesSinceSnapshot > 0)
        {
            _savedAt = LastSequenceNr;
            _pendingCalls++;
            SaveSnapshot(TakeSnapshot());
        }
    }

    protected void DeleteAllSnapshots()
    {
        _pendingCalls++;
        DeleteSnapshots(SnapshotSelectionCriteria.Latest);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        EntityFailures.Note($"{PersistenceId} cannot be recovered: {reason.GetBaseException().Message}");
        base.OnRecoveryFailure(reason, message);
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        EntityFailures.Note($"{PersistenceId} cannot write to the journal: {cause.GetBaseException().Message}");
        base.OnPersistFailure(cause, @event, sequenceNr);
    }

    // The entry was not stored, and its sender will try again. Going on would leave a gap in the sequence.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        base.OnPersistRejected(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    private void CallEnded()
    {
        _pendingCalls--;
        StopIfIdle();
    }

    private void StopIfIdle()
    {
        if (_stopping && _pendingCalls <= 0)
        {
            Context.Stop(Self);
        }
    }
}
