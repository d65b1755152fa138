using System.Collections;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using Windstream.Engine.Configuration;
using Windstream.Engine.Observability;

namespace Windstream.Host.Observability;

/// <summary>Where logs, traces and metrics go.</summary>
internal static class ObservabilitySetup
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

    /// <param name="terminal">
    /// Takes the text logs of a command that someone watches. Null for a service, whose lines carry the time.
    /// </param>
    public static void AddLogs(this IHostApplicationBuilder builder, LoggingSettings logging, Terminal? terminal)
    {
        builder.Logging.ClearProviders().SetMinimumLevel(logging.LibraryLevel).AddFilter(Telemetry.Name, logging.Level);
        builder.Services.AddSingleton(services => services.GetRequiredService<ILoggerFactory>().CreateLogger(Telemetry.Name));
        if (terminal is not null && logging.Format == LogFormat.Text)
        {
            builder.Logging.AddProvider(terminal);
        }
        else
        {
            AddConsole(builder.Logging, logging.Format);
        }
    }

    /// <summary>This is separate from the logs, because loading it costs a short run a tenth of its time.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder, LoggingSettings logging, bool prometheus)
    {
        var endpoint = logging.OtlpEndpoint ?? Environment.GetEnvironmentVariable(EndpointVariable);
        if (prometheus || endpoint is { Length: > 0 })
        {
            AddOpenTelemetry(builder, endpoint, prometheus);
        }
    }

    private static void AddConsole(ILoggingBuilder logging, LogFormat format)
    {
        const string Time = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
        logging.AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        if (format == LogFormat.Json)
        {
            logging.AddJsonConsole(options =>
            {
                options.UseUtcTimestamp = true;
                options.TimestampFormat = Time;
                options.IncludeScopes = true;
            });
        }
        else
        {
            logging.AddSimpleConsole(options =>
            {
                options.UseUtcTimestamp = true;
                options.TimestampFormat = Time + " ";
                options.SingleLine = true;
            });
        }
    }

    private static void AddOpenTelemetry(IHostApplicationBuilder builder, string? endpoint, bool prometheus)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("windstream"))
            .WithMetrics(metrics => AddMetrics(metrics, prometheus));
        if (endpoint is not { Length: > 0 })
        {
            return;
        }

        if (!Uri.IsWellFormedUriString(endpoint, UriKind.Absolute))
        {
            throw new UsageException("Setting Logging:OtlpEndpoint is not a URL such as http://localhost:4317.");
        }

        var variables = ReadOtelVariables();
        variables[EndpointVariable] = endpoint;
        builder.Configuration.AddInMemoryCollection(variables);
        builder.Services.AddHostedService<ExportFailures>();
        telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name)).WithLogging().UseOtlpExporter();
    }

    private static void AddMetrics(MeterProviderBuilder metrics, bool prometheus)
    {
        if (prometheus)
        {
            metrics.AddPrometheusExporter(options => options.ScrapeResponseCacheDurationMilliseconds = 0);
        }

        metrics.AddMeter(Telemetry.Name, "System.Runtime");
    }

    private static Dictionary<string, string?> ReadOtelVariables() => Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
        .Where(variable => ((string)variable.Key).StartsWith("OTEL_", StringComparison.Ordinal))
        .ToDictionary(variable => (string)variable.Key, variable => (string?)variable.Value);
}
