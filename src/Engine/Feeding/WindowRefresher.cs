using System.Threading.Channels;
using Windstream.Engine.Hosting;
using Windstream.Messages;

namespace Windstream.Engine.Feeding;

/// <summary>Tells open windows of new reference data. What comes while it is busy is merged into one refresh.</summary>
public sealed class WindowRefresher(Feeder feeder) : IServiceStage
{
    // The fields of one file come in a burst, and a window should be revised once for them.
    private static readonly TimeSpan BurstLength = TimeSpan.FromMilliseconds(250);

    private readonly Channel<bool> _wakeUp = Channel.CreateBounded<bool>(1);
    private readonly Lock _lock = new();
    private NewData? _pending;

    /// <param name="horizon">The position after it in the reference topic, or null for a file that only this node sees.</param>
    public void Announce(InputRecord record, long? horizon)
    {
        var added = new NewData(record.Start, record.End, horizon ?? 0, record.ArrivalMicros, IsLocal: horizon is null);
        lock (_lock)
        {
            _pending = _pending?.Merge(added) ?? added;
        }

        _wakeUp.Writer.TryWrite(true);
    }

    public async Task RunAsync(CancellationToken cancel)
    {
        while (await _wakeUp.Reader.ReadAsync(cancel))
        {
            await Task.Delay(BurstLength, cancel);
            if (TakePending() is { } data)
            {
                // The time tells apart the same offsets in a topic that was made anew.
                var identity = data.IsLocal ? $"references-{Guid.NewGuid():N}" : $"references-{data.Horizon}-{data.ArrivalMicros}";
                await feeder.RefreshAsync(identity, data.Start, data.End, data.Horizon, cancel);
            }
        }
    }

    private NewData? TakePending()
    {
        lock (_lock)
        {
            var pending = _pending;
            _pending = null;
            return pending;
        }
    }

    private sealed record NewData(DateTime Start, DateTime End, long Horizon, long ArrivalMicros, bool IsLocal)
    {
        public NewData Merge(NewData other) => new(
            other.Start < Start ? other.Start : Start,
            other.End > End ? other.End : End,
            Math.Max(Horizon, other.Horizon),
            other.ArrivalMicros,
            IsLocal || other.IsLocal);
    }
}
