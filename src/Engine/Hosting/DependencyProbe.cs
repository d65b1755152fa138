using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;

namespace Windstream.Engine.Hosting;

/// <summary>The health check of a database or broker. It asks in the background, so that a request never waits for the answer.</summary>
public abstract class DependencyProbe(string what, ILogger log)
    : PeriodicService($"{what}'s health check", IntervalWhileUp, log), IHealthCheck
{
    // A probe that hangs is a probe that failed.
    private const long ValidMilliseconds = 10_000;

    private static readonly TimeSpan IntervalWhileUp = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan IntervalWhileDown = TimeSpan.FromMilliseconds(200);

    private readonly LastingFault _fault = new(what);
    private long _validUntil = long.MinValue;

    protected override TimeSpan Interval => IsUp ? IntervalWhileUp : IntervalWhileDown;

    private bool IsUp => Environment.TickCount64 < Volatile.Read(ref _validUntil);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(IsUp ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());

    public override void Dispose()
    {
        _fault.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    // Waiting for a probe of something that is down would delay the hand-over to other nodes.
    public override Task StopAsync(CancellationToken cancellationToken) => base.StopAsync(new CancellationToken(canceled: true));

    /// <returns>Why it cannot be used, or null.</returns>
    protected abstract string? FindFault();

    protected override void Work(CancellationToken cancel)
    {
        _fault.Report(_fault.Cause ?? "it does not answer");
        var fault = FindFault();
        _fault.Report(fault);
        Volatile.Write(ref _validUntil, fault is null ? Environment.TickCount64 + ValidMilliseconds : long.MinValue);
    }
}
