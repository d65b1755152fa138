using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;

namespace Windstream.Sources.Kafka;

/// <summary>Makes a topic again that has been deleted, with the partitions and the retention of the settings.</summary>
internal sealed class TopicKeeper(KafkaTopics topics, ILogger log) : PeriodicService("Kafka", TimeSpan.FromSeconds(5), log)
{
    // Whoever has deleted it may be about to make it again, in their own way.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private long? _missingSince;

    // A question to a broker that is down must not delay the stop.
    public override Task StopAsync(CancellationToken cancellationToken) => base.StopAsync(new CancellationToken(canceled: true));

    protected override void Work(CancellationToken cancel)
    {
        var missing = topics.Missing(topics.Kept);
        if (missing.Count == 0)
        {
            _missingSince = null;
            return;
        }

        _missingSince ??= Stopwatch.GetTimestamp();
        if (Stopwatch.GetElapsedTime(_missingSince.Value) > Patience)
        {
            topics.CreateAsync(missing).GetAwaiter().GetResult();
        }

        throw new IOException($"these topics have been deleted: {string.Join(", ", missing)}");
    }
}
