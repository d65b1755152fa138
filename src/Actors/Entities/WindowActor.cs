using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Event;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Actors.Entities;

/// <summary>One window of one stream. It persists, then acknowledges, and keeps each job until a worker confirms it.</summary>
internal sealed class WindowActor : CompactingActor
{
    private const int EntriesPerSnapshot = 100;

    // A sender that waits asks again after a time-out, so only its newest questions are worth an answer.
    private const int MaxWaiting = 1024;

    private readonly WindowKey _key;
    private readonly RunPolicy _run;
    private readonly IActorRef _dispatcher;
    private readonly List<(long Inputs, IActorRef Sender)> _waiting = [];
    private WindowLedger _ledger;
    private int _unknownJobs;
    private bool _hasGivenLastCounts;
    private bool _mayRest;
    private bool _leaving;

    public WindowActor(string window, ChainCatalogue chains, RunPolicy run, IActorRef dispatcher)
        : base($"{run.Name}/{window}")
    {
        _key = WindowKey.Parse(window);
        _run = run;
        _dispatcher = dispatcher;
        _ledger = new(chains[_key.Kind], _key, null);

        RecoverSnapshot<WindowSnapshot>(saved => _ledger = new(chains[_key.Kind], _key, saved));
        Recover<WindowInput>(input => Report(_ledger.Apply(input)));
        Recover<JobDone>(done =>
        {
            _unknownJobs += _ledger.Awaits(done) ? 0 : 1;
            Report(_ledger.Apply(done));
        });
        Recover<PublicationStarted>(_ => Report(_ledger.StartPublication()));

        Command<WindowInput>(Take);
        Command<JobDone>(Confirm);
        Command<AwaitSettled>(question =>
        {
            _waiting.RemoveRange(0, Math.Max(0, _waiting.Count - MaxWaiting));
            _waiting.Add((question.Inputs, Sender));
            Proceed();
        });
        Command<AskLastArrival>(_ => Sender.Tell(new LastArrival { Micros = _ledger.LastArrivalMicros }));
        Command<Rest>(_ =>
        {
            _mayRest = true;
            Proceed();
        });
    }

    private bool Publishes => _run.PublishesEarly || _ledger.IsClosed;

    protected override object TakeSnapshot() => _ledger.Save();

    protected override void OnReplaySuccess()
    {
        if (_unknownJobs > 0)
        {
            Log.Warning("This version makes other jobs of the journal of {0}, in place of {1} that were done.", _key, _unknownJobs);
        }

        Dispatch(_ledger.Outstanding.Select(job => new Job(job) { IsRepeated = true }));
    }

    protected override void BeforeStop()
    {
        if (!_run.IsDurable && _hasGivenLastCounts)
        {
            // A run closes a window only when nothing more can come for it.
            DeleteAllSnapshots();
        }
        else if (_leaving || _run.IsDurable)
        {
            // The next node may have another version or other settings, and should not have to apply the journal again.
            Compact();
        }
    }

    protected override void OnSnapshotFailure(Exception cause)
    {
        base.OnSnapshotFailure(cause);
        if (!_run.IsDurable)
        {
            Log.Error(cause, "The state of {0} is lost", _key);
            _ = Context.System.Terminate();
        }
    }

    protected override void PreStart()
    {
        Telemetry.LiveWindows.Add(1);
        base.PreStart();
    }

    protected override void PostStop()
    {
        Telemetry.LiveWindows.Add(-1);
        base.PostStop();
    }

    private void Take(WindowInput input)
    {
        var repeat = _ledger.HasSeen(input.Identity);
        if (repeat || _ledger.IsClosed)
        {
            Acknowledge(repeat ? Receipt.Types.Outcome.Repeat : Receipt.Types.Outcome.Late);
            Proceed();
            return;
        }

        _mayRest = false;
        var started = Stopwatch.GetTimestamp();
        Persist(input, _ =>
        {
            using var span = Telemetry.StartSpan("window", input.Record?.TraceParent ?? "")?.SetTag("window", input.Window);
            var change = _ledger.Apply(input);
            Acknowledge(change.Failure is null ? Receipt.Types.Outcome.Applied : Receipt.Types.Outcome.Failed, change.Failure?.Message);
            Telemetry.RecordStage("window", started);
            ActOn(change);
        });
    }

    private void Confirm(JobDone done)
    {
        if (_ledger.Awaits(done))
        {
            Persist(done, _ => ActOn(_ledger.Apply(done)));
        }
    }

    private void Acknowledge(Receipt.Types.Outcome outcome, string? failure = null) =>
        Sender.Tell(new Receipt { Outcome = outcome, Inputs = _ledger.Inputs, Closed = _ledger.IsClosed, Failure = failure ?? "" });

    private void Report(LedgerChange change)
    {
        if (change.Failure is not null)
        {
            Log.Error(change.Failure, "A step of {0} failed and is passed over", _key);
        }
    }

    private void ActOn(LedgerChange change)
    {
        Report(change);
        Telemetry.RecordCounts(_key.Satellite, _key.Instrument, change.Counts);
        Dispatch(change.Jobs);
        if (_run.IsDurable && (EntriesSinceSnapshot >= EntriesPerSnapshot || _ledger.IsFinished))
        {
            Compact();
        }

        Proceed();
    }

    private void Dispatch(IEnumerable<Job> jobs)
    {
        foreach (var job in jobs)
        {
            _dispatcher.Tell(job, Self);
        }
    }

    /// <summary>Answers those whose inputs have settled. With no job left, it starts a publication or leaves memory.</summary>
    private void Proceed()
    {
        var answered = _waiting.FindAll(waiter => _ledger.HasSettled(waiter.Inputs, Publishes));
        foreach (var waiter in answered)
        {
            waiter.Sender.Tell(new Settled { Counts = { _ledger.Counts } });
            _waiting.Remove(waiter);
            _hasGivenLastCounts |= _ledger.IsFinished && waiter.Inputs == _ledger.Inputs;
        }

        if (_ledger.Outstanding.Count > 0)
        {
            return;
        }

        var isDone = _ledger.IsFinished && answered.Count > 0;
        if (Publishes && _ledger.HasUnpublishedChanges)
        {
            Persist(new PublicationStarted(), _ => ActOn(_ledger.StartPublication()));
        }
        else if (!_leaving && (_mayRest || isDone))
        {
            _leaving = true;
            Context.Parent.Tell(new Passivate(StopEntity.Instance));
        }
    }
}
