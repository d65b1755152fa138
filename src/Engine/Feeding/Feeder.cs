using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Feeding;

/// <summary>What became of a record that was handed on.</summary>
/// <param name="Settled">Ends when the sinks have confirmed all that follows from it. Only then may its source forget it.</param>
/// <param name="Refusal">Why it was not taken, or null.</param>
public sealed record FeedResult(Task Settled, bool IsRepeat, string? Refusal)
{
    /// <summary>A replay has passed it over, or has needed it only for the margin of a window.</summary>
    public bool IsOutsidePeriod { get; init; }

    public static FeedResult Done { get; } = new(Task.CompletedTask, IsRepeat: false, Refusal: null);

    public static FeedResult Refused(string reason) => new(Task.CompletedTask, IsRepeat: false, reason);
}

/// <summary>
/// Hands the records of one ordered source to their windows. The next record waits for the receipt of the one before,
/// so a window sees its records in the order of the log whatever is lost or repeated on the way. Not thread safe.
/// </summary>
public sealed class Feeder(IEntityClient entities, ChainCatalogue chains, RunPolicy run)
{
    // A model field serves the times on either side of it, as far as the next field.
    private static readonly TimeSpan ReferenceReach = TimeSpan.FromHours(12);

    private readonly AwakeWindows _awake = new(entities);
    private readonly WindowCloser _closer = new(entities, chains);

    /// <summary>Ends when all the record's windows have journalled it.</summary>
    /// <param name="record">Has passed the <see cref="RecordValidator"/>.</param>
    public Task<FeedResult> FeedAsync(InputRecord record, CancellationToken cancel) =>
        FeedAsync(record, record.ComputeIdentity(), rebuilds: false, cancel);

    /// <param name="identity">A window applies each identity once.</param>
    /// <param name="rebuilds">Whether the record was applied before, in a journal that has been lost.</param>
    public async Task<FeedResult> FeedAsync(InputRecord record, string identity, bool rebuilds, CancellationToken cancel)
    {
        var windowing = chains[record.Kind].Windowing;
        var settling = new List<Task>();
        var isRepeat = true;
        var isOutsidePeriod = true;
        string? refusal = null;
        foreach (var key in windowing.WindowsOf(record).Where(IsInPeriod))
        {
            var input = new WindowInput { Window = key.ToString(), Identity = identity, Record = record, Rebuilds = rebuilds };
            var receipt = await entities.AskAsync<Receipt>(input, cancel);
            settling.Add(SettleAsync(input.Window, receipt, cancel));

            // A window that has the record only in its margin may be closed without any loss.
            if (key.Window.Overlaps(record.Start, record.End))
            {
                isOutsidePeriod = false;
                isRepeat &= receipt.Outcome == Receipt.Types.Outcome.Repeat;
                refusal ??= RefusalIn(receipt, key.Window);
            }

            if (!receipt.Closed && _awake.Use(key))
            {
                settling.AddRange(await OpenAsync(key, windowing, cancel));
            }
        }

        return new(Task.WhenAll(settling), isRepeat && !isOutsidePeriod, refusal) { IsOutsidePeriod = isOutsidePeriod };
    }

    /// <summary>Tells the open windows that follow reference data that some has come for this span.</summary>
    /// <param name="identity">The same on every node, so that a window hears of it once.</param>
    public async Task RefreshAsync(string identity, DateTime start, DateTime end, long horizon, CancellationToken cancel)
    {
        var open = await ListWindowsAsync(cancel);
        foreach (var key in open.Windows.Select(WindowKey.Parse))
        {
            var isWithinReach = key.Window.Start - ReferenceReach <= end && key.Window.End + ReferenceReach >= start;
            if (!isWithinReach || !chains[key.Kind].FollowsReferences)
            {
                continue;
            }

            var refresh = new WindowInput { Window = key.ToString(), Identity = identity, Refresh = horizon };
            var receipt = await entities.AskAsync<Receipt>(refresh, cancel);
            await SettleAsync(refresh.Window, receipt, cancel);
            _awake.Use(key);
        }
    }

    /// <summary>Tells the window that a tick names that it has gone quiet, or closes its stream. Only open windows hear of it.</summary>
    public async Task<FeedResult> FeedTickAsync(InputRecord tick, CancellationToken cancel)
    {
        if (Ticks.Read(tick) is not var (key, lastArrivalMicros))
        {
            return FeedResult.Refused("it is not a tick of a version that this program reads");
        }

        if (lastArrivalMicros is { } lastArrival)
        {
            if (!ClosesAtEnd(key.Kind))
            {
                await _closer.CloseStoppedAsync(key.StreamKey, lastArrival, cancel);
            }

            return FeedResult.Done;
        }

        var quiet = new WindowInput { Window = key.ToString(), Identity = tick.ComputeIdentity(), Quiet = true };
        var open = await ListWindowsAsync(cancel);
        if (!open.Windows.Contains(quiet.Window) || chains[key.Kind].QuietTime is null)
        {
            return FeedResult.Done;
        }

        var receipt = await entities.AskAsync<Receipt>(quiet, cancel);
        _awake.Use(key);
        return new(SettleAsync(quiet.Window, receipt, cancel), receipt.Outcome == Receipt.Types.Outcome.Repeat, Refusal: null);
    }

    private static string? RefusalIn(Receipt receipt, TimeWindow window) => receipt.Outcome switch
    {
        Receipt.Types.Outcome.Late =>
            $"too late: the window {window.Name} is closed; `run` will take it, and so will a replay of just that period",
        Receipt.Types.Outcome.Failed => $"the window {window.Name} could not take it: {receipt.Failure}",
        _ => null,
    };

    private bool IsInPeriod(WindowKey key) => run.IsNear(key.Window.Start, key.Window.End, chains[key.Kind].ReachBeyondPeriod);

    // A replay's partitions advance at different speeds, so a window that several of them feed stays open until the end.
    private bool ClosesAtEnd(string kind) => !run.DataCanBeLate || (chains.UpstreamOf(kind).Any() && !run.IsEndless);

    private Task<WindowList> ListWindowsAsync(CancellationToken cancel) => entities.AskAsync<WindowList>(new ListWindows(), cancel);

    /// <summary>Enters the window in the roster, and closes those that are now too far behind.</summary>
    /// <returns>For each of those, a task that ends when its last products are written.</returns>
    private async Task<List<Task>> OpenAsync(WindowKey key, Windowing windowing, CancellationToken cancel)
    {
        var opening = new OpenWindow { Window = key.ToString(), UpstreamKinds = { chains.UpstreamOf(key.Kind) } };
        if (opening.UpstreamKinds.Count > 0)
        {
            opening.MarginBeforeMinutes = (int)Math.Ceiling(windowing.MarginBefore.TotalMinutes);
            opening.MarginAfterMinutes = (int)Math.Ceiling(windowing.MarginAfter.TotalMinutes);
        }

        opening.WindowsKeptOpen = ClosesAtEnd(key.Kind) ? 0 : windowing.WindowsKeptOpen;
        var overtaken = await entities.AskAsync<WindowList>(opening, cancel);
        var closing = new List<Task>();
        foreach (var window in overtaken.Windows)
        {
            closing.Add(await _closer.BeginClosingAsync(window, cancel));
        }

        return closing;
    }

    private Task<Settled> SettleAsync(string window, Receipt receipt, CancellationToken cancel) =>
        entities.AskAsync<Settled>(new AwaitSettled { Window = window, Inputs = receipt.Inputs }, cancel);
}
