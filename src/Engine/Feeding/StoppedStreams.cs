using Microsoft.Extensions.Options;
using Windstream.Engine.Hosting;
using Windstream.Engine.Windows;
using Windstream.Messages;

namespace Windstream.Engine.Feeding;

/// <summary>
/// Writes a tick for each stream that has sent nothing for <see cref="PipelineSettings.CloseIdleAfter"/>. No later windows will
/// come to close its last ones.
/// </summary>
public sealed class StoppedStreams(IOptions<PipelineSettings> settings, WindowCloser windows, ITickLog ticks, StallMonitor stalls)
    : IServiceStage
{
    private static readonly TimeSpan LongestInterval = TimeSpan.FromMinutes(10);

    // After an outage every stream looks stopped, until the data that has piled up is taken.
    private static readonly TimeSpan LongestWatch = TimeSpan.FromHours(1);

    private readonly TimeSpan _idle = settings.Value.CloseIdleAfter;
    private Dictionary<string, Sighting> _streams = [];

    public async Task RunAsync(CancellationToken cancel)
    {
        var interval = _idle / 4 < LongestInterval ? _idle / 4 : LongestInterval;
        while (_idle > TimeSpan.Zero)
        {
            await Task.Delay(interval, cancel);
            if (stalls.Stalls.Count == 0)
            {
                await LookAsync(DateTime.UtcNow, cancel);
            }
        }
    }

    public async Task LookAsync(DateTime now, CancellationToken cancel)
    {
        var open = await windows.ListOpenAsync(cancel);
        var streams = new Dictionary<string, Sighting>();
        foreach (var stream in open.GroupBy(window => window.StreamKey))
        {
            if (!stream.Any(window => windows.HasOpenUpstream(window, open)))
            {
                streams[stream.Key] = await LookAtAsync([.. stream], _streams.GetValueOrDefault(stream.Key), now, cancel);
            }
        }

        _streams = streams;
    }

    private async Task<Sighting> LookAtAsync(List<WindowKey> stream, Sighting? before, DateTime now, CancellationToken cancel)
    {
        // Asking wakes the windows, so they are left alone until the answer could matter.
        if (now < before?.Due)
        {
            return before;
        }

        var lastArrival = await LastArrivalAsync(stream, now, cancel);
        if (lastArrival != before?.LastArrivalMicros)
        {
            return new(lastArrival, DueTime(lastArrival, now));
        }

        await ticks.WriteTickAsync(Ticks.ForStopped(stream[0], lastArrival, now), cancel);
        return new(lastArrival, now + _idle);
    }

    private async Task<long> LastArrivalAsync(List<WindowKey> stream, DateTime now, CancellationToken cancel)
    {
        var latest = 0L;
        foreach (var window in stream.OrderByDescending(window => window.Window.Start))
        {
            latest = Math.Max(latest, await windows.LastArrivalAsync(window, cancel));
            var isActive = Micros.ToTime(latest) + _idle > now + LongestWatch;
            if (isActive)
            {
                break;
            }
        }

        return latest;
    }

    private DateTime DueTime(long lastArrivalMicros, DateTime now)
    {
        var idleUntil = (lastArrivalMicros == 0 ? now : Micros.ToTime(lastArrivalMicros)) + _idle;
        var watchedUntil = now + (_idle < LongestWatch ? _idle : LongestWatch);
        return idleUntil > watchedUntil ? idleUntil : watchedUntil;
    }

    /// <param name="Due">When the stream counts as stopped, if nothing has arrived by then.</param>
    private sealed record Sighting(long LastArrivalMicros, DateTime Due);
}
