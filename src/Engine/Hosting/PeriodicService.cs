using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;

namespace Windstream.Engine.Hosting;

/// <summary>Background work that runs at the start and then at intervals. Its failure is logged, and never stops the service.</summary>
/// <param name="what">Names the work in the log.</param>
public abstract class PeriodicService(string what, TimeSpan interval, ILogger log) : BackgroundService
{
    private static readonly TimeSpan LongestPauseAfterFailure = TimeSpan.FromMinutes(1);

    private readonly OutageLog _outages = new(log);
    private readonly LastingFault _fault = new(what);
    private readonly Channel<bool> _requests = Channel.CreateBounded<bool>(1);

    /// <summary>The pause after work that succeeded.</summary>
    protected virtual TimeSpan Interval => interval;

    /// <summary>Starts the next round now instead of after the interval. After a failure the pause is always kept.</summary>
    public void RunSoon() => _requests.Writer.TryWrite(true);

    public override void Dispose()
    {
        _fault.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>May block.</summary>
    protected abstract void Work(CancellationToken cancel);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pauseAfterFailure = interval < LongestPauseAfterFailure ? interval : LongestPauseAfterFailure;
        var request = _requests.Reader.ReadAsync(stoppingToken).AsTask();
        while (!stoppingToken.IsCancellationRequested)
        {
            var worked = TryWork(stoppingToken);
            var pause = worked ? request.WaitAsync(Interval, stoppingToken) : Task.Delay(pauseAfterFailure, stoppingToken);
            await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            if (request.IsCompleted)
            {
                request = _requests.Reader.ReadAsync(stoppingToken).AsTask();
            }
        }
    }

    private bool TryWork(CancellationToken cancel)
    {
        try
        {
            Work(cancel);
            _outages.Worked(what);
            _fault.Report(null);
            return true;
        }
        catch (Exception error)
        {
            if (!cancel.IsCancellationRequested)
            {
                _outages.Failed(what, error);
                _fault.Report(error.Message);
            }

            return false;
        }
    }
}
