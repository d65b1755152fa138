using System.Diagnostics.Tracing;
using System.Globalization;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;

namespace Windstream.Host.Observability;

/// <summary>OpenTelemetry reports a failed export only as a diagnostic event, which nobody sees. This logs it.</summary>
internal sealed class ExportFailures(ILogger log) : EventListener, IHostedService
{
    private const string Exporter = "OpenTelemetry-Exporter-OpenTelemetryProtocol";

    // The line is exported too, and so fails in its turn.
    private readonly LogThrottle _logged = new(TimeSpan.FromMinutes(1));

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == Exporter)
        {
            EnableEvents(eventSource, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventSource.Name == Exporter && _logged.IsDue(Exporter))
        {
            var text = string.Format(CultureInfo.InvariantCulture, eventData.Message ?? "", [.. eventData.Payload ?? []]);
            log.Warned($"Telemetry could not be sent to the OTLP collector: {text.Split('\n')[0].Trim()}");
        }
    }
}
