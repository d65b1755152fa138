using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;

namespace Windstream.Web.Health;

/// <summary>The probes that every orchestrator expects.</summary>
public static class HealthRegistration
{
    /// <summary>The health check "started". The node is ready while this and all other registered checks are healthy.</summary>
    public static IServiceCollection AddReadiness(this IServiceCollection services)
    {
        services.AddHealthChecks().AddCheck<StartedCheck>("started");

        // The framework would log an error for each failed check of each request. The monitor logs only changes.
        services.AddLogging(logging => logging.AddFilter(typeof(HealthCheckService).Namespace, LogLevel.None));
        return services.AddHostedService<ReadinessMonitor>();
    }

    public static void MapLiveness(this WebApplication app) => app.MapGet("/healthz", context => context.Response.WriteAsync("ok\n"));

    public static void MapReadiness(this WebApplication app) => app.MapHealthChecks("/readyz", new() { ResponseWriter = WriteLinesAsync });

    private static Task WriteLinesAsync(HttpContext context, HealthReport report)
    {
        var lines = report.Entries.Select(check => $"{check.Key}: {(check.Value.Status == HealthStatus.Healthy ? "ok" : "not ready")}\n");
        return context.Response.WriteAsync(string.Concat(lines));
    }

    private sealed class StartedCheck(StartupStatus startup, IHostApplicationLifetime lifetime) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            var isRunning = (startup.IsComplete || startup.IsStandingBy) && !lifetime.ApplicationStopping.IsCancellationRequested;
            return Task.FromResult(isRunning ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy());
        }
    }
}
