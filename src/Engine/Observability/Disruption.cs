using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace Windstream.Engine.Observability;

/// <summary>A kind of event after which products may be incomplete, although the work goes on. Each is an error and a metric.</summary>
public sealed class Disruption
{
    private static readonly Counter<long> Count = Telemetry.Meter.CreateCounter<long>(
        "windstream.disruptions", description: "Events after which products may be incomplete.");

    private readonly KeyValuePair<string, object?> _kind;

    private Disruption(string kind) => _kind = new("kind", kind);

    public static Disruption TopicReplaced { get; } = new("topic_replaced");

    public static Disruption JournalLost { get; } = new("journal_lost");

    public static Disruption ReferencesExpired { get; } = new("references_expired");

    public static void StartAtZero()
    {
        foreach (var disruption in (Disruption[])[TopicReplaced, JournalLost, ReferencesExpired])
        {
            Count.Add(0, disruption._kind);
        }
    }

    public void Report(ILogger log, string problem)
    {
        Count.Add(1, _kind);
        log.Failed(problem);
    }
}
