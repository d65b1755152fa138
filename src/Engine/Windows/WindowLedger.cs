using Google.Protobuf;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Windows;

/// <summary>What one journal entry brought about.</summary>
/// <param name="Failure">The chain's state threw this. It would throw again on recovery, so it is reported and passed over.</param>
public sealed record LedgerChange(IReadOnlyList<Job> Jobs, IReadOnlyDictionary<string, long> Counts, Exception? Failure = null)
{
    public static LedgerChange None { get; } = new([], new Dictionary<string, long>());
}

/// <summary>
/// The bookkeeping that all windows share: which inputs were applied, and which work the sinks have yet to confirm.
/// It is pure, so the same journal always gives the same jobs. Another release may make other jobs of it, and those are done anew.
/// </summary>
public sealed class WindowLedger
{
    public const string FailedJobsCount = "failed_jobs";

    private static readonly WindowEffects Failed = new() { Counts = new Dictionary<string, long> { [FailedJobsCount] = 1 } };

    private readonly WindowKey _key;
    private readonly bool _followsReferences;
    private readonly WindowSnapshot _ledger;
    private readonly HashSet<string> _identities;
    private IWindowState? _state;

    public WindowLedger(IWindowKind kind, WindowKey key, WindowSnapshot? saved)
    {
        _key = key;
        _followsReferences = kind.FollowsReferences;
        _ledger = saved?.Clone() ?? new() { Stamps = new() };
        _identities = [.. _ledger.Identities];
        if (saved is null || saved.HasState)
        {
            _state = kind.Open(key, saved?.State);
        }
        _ledger.ClearState();
    }

    public long Inputs => _ledger.Inputs;

    public bool IsClosed => _ledger.Closed;

    /// <summary>Closed and settled: only the identities and the counts are left.</summary>
    public bool IsFinished => _state is null;

    public IReadOnlyList<Job> Outstanding => _ledger.Outstanding;

    public bool HasUnpublishedChanges => _ledger.UnpublishedSince > 0;

    public Dictionary<string, long> Counts
    {
        get
        {
            var counts = new Dictionary<string, long>(_ledger.Counts);
            counts.AddAll(_ledger.PublishedCounts);
            return counts;
        }
    }

    /// <summary>Zero where it is not known.</summary>
    public long LastArrivalMicros => _ledger.LastArrivalMicros;

    public bool HasSeen(string identity) => _identities.Contains(identity);

    public bool Awaits(JobDone done) => FindJob(done) is not null;

    /// <param name="published">Whether the revisable products must reflect those inputs too.</param>
    public bool HasSettled(long inputs, bool published)
    {
        var waitsForJob = _ledger.Outstanding.Any(job => job.Cause <= inputs);
        var waitsForPublication = published && HasUnpublishedChanges && _ledger.UnpublishedSince <= inputs;
        return !waitsForJob && !waitsForPublication;
    }

    public LedgerChange Apply(WindowInput input)
    {
        _identities.Add(input.Identity);
        _ledger.Identities.Add(input.Identity);
        _ledger.Steps++;
        var cause = ++_ledger.Inputs;
        switch (input.ChangeCase)
        {
            case WindowInput.ChangeOneofCase.Record:
                Stamp(input.Record);
                FollowRebuild(input);
                return ChangeState(cause, _ledger.Stamps, state => state.Accept(input.Record, input.Identity));
            case WindowInput.ChangeOneofCase.Refresh:
                _ledger.Stamps = new() { ReferenceHorizon = Math.Max(input.Refresh, _ledger.Stamps.ReferenceHorizon) };
                return ChangeState(cause, _ledger.Stamps, state => state.Refresh());
            case WindowInput.ChangeOneofCase.Quiet:
                _ledger.Stamps = new() { ReferenceHorizon = _ledger.Stamps.ReferenceHorizon };
                return ChangeState(cause, _ledger.Stamps, state => state.Quiet());
            default:
                _ledger.Closed = true;
                _ledger.Stamps = new() { ReferenceHorizon = _ledger.Stamps.ReferenceHorizon };
                return ChangeState(cause, _ledger.Stamps, Close);
        }
    }

    public LedgerChange Apply(JobDone done)
    {
        _ledger.Steps++;
        if (FindJob(done) is not { } job)
        {
            return LedgerChange.None;
        }

        _ledger.Outstanding.Remove(job);
        if (done.Result is null)
        {
            return ChangeState(job.Cause, job, state => state.Abandon(job) with { Counts = Failed.Counts });
        }

        if (job.HasRevision)
        {
            _ledger.PublishedCounts.Clear();
        }

        var counts = job.HasRevision ? _ledger.PublishedCounts : _ledger.Counts;
        counts.AddAll(done.Result.Counts);
        return ChangeState(job.Cause, job, state => state.Confirm(job, done.Result));
    }

    public LedgerChange StartPublication()
    {
        _ledger.Steps++;
        if (!HasUnpublishedChanges)
        {
            return LedgerChange.None;
        }

        var cause = _ledger.UnpublishedSince;
        _ledger.UnpublishedSince = 0;
        var change = ChangeState(cause, _ledger.Stamps, state => new() { Jobs = [state.Publish(IsClosed)] });
        foreach (var job in change.Jobs)
        {
            job.Revision = Inputs;
            job.Final = IsClosed;
        }

        return change;
    }

    public WindowSnapshot Save()
    {
        var snapshot = _ledger.Clone();
        if (_state is not null)
        {
            snapshot.State = _state.Save().ToByteString();
        }

        return snapshot;
    }

    /// <summary>What a job takes over from the record that led to it.</summary>
    private static Job StampsOf(InputRecord record)
    {
        var stamps = new Job
        {
            ObservedMicros = record.EndMicros,
            ArrivalMicros = record.ArrivalMicros,
            Station = record.Station,
            TraceParent = record.TraceParent,
        };
        if (record.HasReferenceHorizon)
        {
            stamps.ReferenceHorizon = record.ReferenceHorizon;
        }

        return stamps;
    }

    // A release that makes more or fewer jobs of one entry shifts all later numbers, so a number serves only where there is no origin.
    private Job? FindJob(JobDone done) =>
        _ledger.Outstanding.FirstOrDefault(job => done.Origin is null ? job.Number == done.Number : done.Origin.Equals(job.Origin));

    private void FollowRebuild(WindowInput input)
    {
        if (input.Rebuilds)
        {
            _ledger.Rebuild = Rebuild.UnderWay;
        }
        else if (_ledger.Rebuild == Rebuild.UnderWay)
        {
            _ledger.Rebuild = Rebuild.Done;
        }
    }

    private void Stamp(InputRecord record)
    {
        _ledger.LastArrivalMicros = Math.Max(_ledger.LastArrivalMicros, record.ArrivalMicros);
        var horizonBefore = _ledger.Stamps.ReferenceHorizon;
        _ledger.Stamps = StampsOf(record);

        // A record that was ingested before a refresh may come after it. The next job must still wait for the refresh's data.
        if (_followsReferences && horizonBefore > record.ReferenceHorizon)
        {
            _ledger.Stamps.ReferenceHorizon = horizonBefore;
        }
    }

    // Products that were published as provisional must now say that they are final.
    private WindowEffects Close(IWindowState state)
    {
        var effects = state.Close();
        return _ledger.Revisable ? effects with { Revised = true } : effects;
    }

    /// <summary>Makes a change to the chain's state, and records the jobs and counts that follow from it.</summary>
    /// <param name="cause">The number of the input that waits for those jobs.</param>
    private LedgerChange ChangeState(long cause, Job stamps, Func<IWindowState, WindowEffects> change)
    {
        WindowEffects effects;
        Exception? failure = null;
        try
        {
            effects = change(_state!);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            effects = Failed;
            failure = error;
        }

        var jobs = effects.Jobs.Select(payload => NewJob(payload, cause, stamps)).ToList();
        foreach (var (index, job) in jobs.Index())
        {
            job.Origin = new() { Step = _ledger.Steps, Index = index, Count = jobs.Count };
        }
        _ledger.Outstanding.AddRange(jobs);
        _ledger.Counts.AddAll(effects.Counts);
        if (effects.Revised)
        {
            _ledger.Revisable = true;
            _ledger.UnpublishedSince = HasUnpublishedChanges ? Math.Min(cause, _ledger.UnpublishedSince) : cause;
        }

        if (IsClosed && HasSettled(Inputs, published: true))
        {
            _state = null;
        }

        return new(jobs, effects.Counts, failure);
    }

    private Job NewJob(IMessage payload, long cause, Job stamps)
    {
        var job = stamps.Clone();
        job.ClearRevision();
        job.Window = _key.ToString();
        job.Number = ++_ledger.Jobs;
        job.Payload = payload.ToByteString();
        job.Cause = cause;
        job.Final = false;
        job.Rebuild = _ledger.Rebuild;
        return job;
    }
}
