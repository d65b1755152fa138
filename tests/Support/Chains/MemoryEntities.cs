using Google.Protobuf;
using Windstream.Engine.Chains;
using Windstream.Engine.Feeding;
using Windstream.Engine.Windows;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Support;

/// <summary>
/// The real ledgers and roster in place of their actors, answering at once. An open window claims to have settled whatever jobs it
/// has, so that a test can run them when it likes.
/// </summary>
/// <param name="finish">Runs all the jobs of a closed window.</param>
internal sealed class MemoryEntities(ChainCatalogue chains, Action<WindowLedger> finish) : IEntityClient
{
    private readonly OrderedDictionary<WindowKey, WindowLedger> _ledgers = [];
    private WindowRoster _roster = new(null);

    public IEnumerable<WindowLedger> Ledgers => _ledgers.Values;

    public Task<TAnswer> AskAsync<TAnswer>(IMessage request, CancellationToken cancel) => Task.FromResult((TAnswer)Answer(request));

    // All that a feeder tells is that a window may rest, and these need not.
    public void Tell(IMessage message) => Assert.IsType<Rest>(message);

    public void Restore(WindowKey key, WindowSnapshot saved)
    {
        _ledgers[key] = new(chains[key.Kind], key, saved);
        Open(new() { Window = key.ToString() });
    }

    /// <summary>Everything is read back from the bytes of its snapshot.</summary>
    public void Restart()
    {
        _roster = new(RosterSnapshot.Parser.ParseFrom(_roster.Save().ToByteString()));
        foreach (var (key, ledger) in _ledgers.ToList())
        {
            _ledgers[key] = new(chains[key.Kind], key, WindowSnapshot.Parser.ParseFrom(ledger.Save().ToByteString()));
        }
    }

    private IMessage Answer(IMessage request) => request switch
    {
        WindowInput input => Take(input),
        AwaitSettled question => Settle(LedgerOf(question.Window)),
        OpenWindow opening => Open(opening),
        ForgetWindow forgotten => Forget(forgotten),
        AskLastArrival question => new LastArrival { Micros = LedgerOf(question.Window).LastArrivalMicros },
        ListWindows => _roster.All(),
        _ => throw new ArgumentException($"No entity answers a {request.GetType().Name}.", nameof(request)),
    };

    private Receipt Take(WindowInput input)
    {
        var ledger = LedgerOf(input.Window);
        var outcome = Receipt.Types.Outcome.Applied;
        if (ledger.HasSeen(input.Identity))
        {
            outcome = Receipt.Types.Outcome.Repeat;
        }
        else if (ledger.IsClosed)
        {
            outcome = Receipt.Types.Outcome.Late;
        }
        else
        {
            Assert.Null(ledger.Apply(input).Failure);
        }

        return new() { Outcome = outcome, Inputs = ledger.Inputs, Closed = ledger.IsClosed };
    }

    private Settled Settle(WindowLedger ledger)
    {
        if (ledger.IsClosed)
        {
            finish(ledger);
        }

        return new() { Counts = { ledger.Counts } };
    }

    private WindowList Open(OpenWindow opening)
    {
        if (!_roster.Contains(opening.Window))
        {
            _roster.Apply(opening);
        }

        return _roster.ClosedBy(opening.Window);
    }

    private WindowList Forget(ForgetWindow forgotten)
    {
        _roster.Apply(forgotten);
        return new();
    }

    private WindowLedger LedgerOf(string window)
    {
        var key = WindowKey.Parse(window);
        if (!_ledgers.TryGetValue(key, out var ledger))
        {
            ledger = new(chains[key.Kind], key, null);
            _ledgers.Add(key, ledger);
        }

        return ledger;
    }
}
