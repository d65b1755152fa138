using Windstream.Engine.Chains;
using Windstream.Engine.Windows;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Feeding;

/// <summary>Closes windows, and takes them off the roster once their last products are written. Every step may be repeated.</summary>
public sealed class WindowCloser(IEntityClient entities, ChainCatalogue chains)
{
    private const string CloseIdentity = "close";

    public async Task<List<WindowKey>> ListOpenAsync(CancellationToken cancel)
    {
        var open = await entities.AskAsync<WindowList>(new ListWindows(), cancel);
        return [.. open.Windows.Select(WindowKey.Parse)];
    }

    /// <summary>Ends when the window takes no more records.</summary>
    /// <returns>A task that ends when its last products are written.</returns>
    public async Task<Task> BeginClosingAsync(string window, CancellationToken cancel)
    {
        var close = new WindowInput { Window = window, Identity = CloseIdentity, Close = true };
        var receipt = await entities.AskAsync<Receipt>(close, cancel);
        return ForgetWhenSettledAsync(window, receipt, cancel);
    }

    /// <summary>Ends when the window's last products are written.</summary>
    public async Task CloseAsync(string window, CancellationToken cancel)
    {
        var finishing = await BeginClosingAsync(window, cancel);
        await finishing;
    }

    /// <summary>Ends the input. Upstream windows close first, since their last jobs may still emit records.</summary>
    /// <param name="atOnce">How many windows may be in memory for it.</param>
    /// <returns>The counts of all the windows that there have been.</returns>
    public async Task<IReadOnlyDictionary<string, long>> CloseAllAsync(int atOnce, CancellationToken cancel)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancel };
        var open = await entities.AskAsync<WindowList>(new ListWindows(), cancel);
        while (open.Windows.Count > 0)
        {
            var furthestUpstream = open.Windows.GroupBy(window => chains.DepthOf(WindowKey.Parse(window).Kind)).MinBy(group => group.Key)!;
            await Parallel.ForEachAsync(furthestUpstream, parallel, async (window, token) => await CloseAsync(window, token));
            open = await entities.AskAsync<WindowList>(new ListWindows(), cancel);
        }

        return open.Counts;
    }

    /// <summary>
    /// Closes the open windows of a stream, unless a record has come since it was found to have stopped. The tick that says so joins
    /// the log behind whatever was still unread, so only the windows can tell.
    /// </summary>
    public async Task CloseStoppedAsync(string stream, long lastArrivalMicros, CancellationToken cancel)
    {
        var open = await ListOpenAsync(cancel);
        var windows = open.FindAll(window => window.StreamKey == stream);
        if (windows.Exists(window => HasOpenUpstream(window, open)) || await HasArrivalAfterAsync(windows, lastArrivalMicros, cancel))
        {
            return;
        }

        foreach (var window in windows.OrderBy(window => window.Window.Start))
        {
            await CloseAsync(window.ToString(), cancel);
        }
    }

    /// <summary>The latest time of arrival among the window's records; zero where that is not known.</summary>
    public async Task<long> LastArrivalAsync(WindowKey window, CancellationToken cancel)
    {
        var last = await entities.AskAsync<LastArrival>(new AskLastArrival { Window = window.ToString() }, cancel);
        return last.Micros;
    }

    /// <summary>Whether one of the open windows may still emit records to this one.</summary>
    public bool HasOpenUpstream(WindowKey window, IEnumerable<WindowKey> open)
    {
        var windowing = chains[window.Kind].Windowing;
        return open.Any(other => chains[other.Kind].Emits.Contains(window.Kind) && Reaches(other));

        bool Reaches(WindowKey upstream)
        {
            var stream = windowing.StreamOf(new() { Satellite = upstream.Satellite, Instrument = upstream.Instrument });
            return stream == (window.Satellite, window.Instrument)
                && upstream.Window.Overlaps(window.Window.Start - windowing.MarginBefore, window.Window.End + windowing.MarginAfter);
        }
    }

    private async Task<bool> HasArrivalAfterAsync(List<WindowKey> windows, long micros, CancellationToken cancel)
    {
        foreach (var window in windows.OrderByDescending(window => window.Window.Start))
        {
            if (await LastArrivalAsync(window, cancel) > micros)
            {
                return true;
            }
        }

        return false;
    }

    private async Task ForgetWhenSettledAsync(string window, Receipt receipt, CancellationToken cancel)
    {
        var settled = await entities.AskAsync<Settled>(new AwaitSettled { Window = window, Inputs = receipt.Inputs }, cancel);
        await entities.AskAsync<WindowList>(new ForgetWindow { Window = window, Counts = { settled.Counts } }, cancel);
    }
}
