using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Host.Observability;

namespace Windstream.Host.Serving;

/// <summary>Work beside the pipeline that is done at the start and then at intervals. Its failure is logged, and never ends the service.</summary>
internal abstract class Chore(string what, TimeSpan interval, ILogger log) : BackgroundService
{
    private static readonly TimeSpan LongestPauseAfterFailure = TimeSpan.FromMinutes(1);

    private readonly AutoResetEvent _wake = new(false);
    private DateTime? _complainedAt;

    /// <summary>Has it done without waiting for the interval.</summary>
    public void Wake() => _wake.Set();

    protected abstract void Work(CancellationToken cancel);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () =>
        {
            while (!stoppingToken.IsCancellationRequested)
            {
                _ = Attempt(stoppingToken)
                    ? WaitHandle.WaitAny([_wake, stoppingToken.WaitHandle], interval)
                    : WaitHandle.WaitAny([stoppingToken.WaitHandle], interval < LongestPauseAfterFailure ? interval : LongestPauseAfterFailure);
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private bool Attempt(CancellationToken cancel)
    {
        try
        {
            Work(cancel);
            if (_complainedAt is not null)
            {
                _complainedAt = null;
                log.Recovered(what);
            }

            return true;
        }
        catch (Exception error)
        {
            if (!cancel.IsCancellationRequested && (_complainedAt is null || DateTime.UtcNow - _complainedAt > TimeSpan.FromMinutes(1)))
            {
                _complainedAt = DateTime.UtcNow;
                log.Unavailable(what, error.Message);
            }

            return false;
        }
    }
}
