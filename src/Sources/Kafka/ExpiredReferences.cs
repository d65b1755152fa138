using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Messages;

namespace Windstream.Sources.Kafka;

/// <summary>What retention has taken from the start of the references topic.</summary>
/// <param name="Before">The first offset that is left.</param>
/// <param name="OldestLeft">When the record at that offset arrived; null if none is left.</param>
public sealed record ReferenceGap(string Topic, long Before, DateTime? OldestLeft);

/// <summary>Names the streams whose records were ingested beside reference data that has since expired. Safe to share.</summary>
public sealed class ExpiredReferences(RunPolicy run, InputAccount account, ILogger log)
{
    // An observation mostly uses a forecast of the last day or two. It may use an older one where none has come since.
    private static readonly TimeSpan LikelyInUse = TimeSpan.FromDays(2);
    private static readonly TimeSpan PossiblyInUse = TimeSpan.FromDays(10);

    private readonly ConcurrentDictionary<string, bool> _named = new();

    /// <summary>Null while nothing has expired but masks, which are kept elsewhere.</summary>
    public ReferenceGap? Gap { get; set; }

    /// <summary>Whether files take the place of the topic's forecasts, so that at most buoy reports are missed.</summary>
    public bool AreForecastsReplaced { get; set; }

    public async Task CheckAsync(InputRecord record, CancellationToken cancel)
    {
        if (Gap is not { } gap || record.ReferenceHorizon <= 0)
        {
            return;
        }

        var afterOldest = Micros.ToTime(record.ArrivalMicros) - gap.OldestLeft;

        // A service meets old records only when it is far behind. For a new one, what has expired was never to be had.
        var hasLostSome = run.IsEndless ? record.ReferenceHorizon < gap.Before : record.ReferenceHorizon <= gap.Before;
        var isLikely = (hasLostSome || (!run.IsEndless && afterOldest < LikelyInUse)) && !AreForecastsReplaced;
        var isPossible = !run.IsEndless && (hasLostSome || afterOldest < PossiblyInUse);
        if (!(isLikely || isPossible) || !_named.TryAdd($"{isLikely} {record.StreamKey}", true))
        {
            return;
        }

        var problem = Describe(gap, record);
        if (!isLikely)
        {
            account.Warn(problem);
            return;
        }

        Disruption.ReferencesExpired.Report(log, problem);
        var reason = $"offsets 0 to {gap.Before - 1} have expired, which {record.StreamKey} needs from {InformationFile.Iso(record.Start)}";
        await account.RejectAsync(new($"{gap.Topic}-0-0", [reason]), cancel);
    }

    private string Describe(ReferenceGap gap, InputRecord record)
    {
        var what = AreForecastsReplaced ? "buoy reports" : "forecasts and buoy reports";
        var when = gap.OldestLeft is { } oldest ? $"before {InformationFile.Iso(oldest)}" : "so far";
        return $"The {what} that were ingested {when} have expired: offsets 0 to {gap.Before - 1} of {gap.Topic}. "
            + $"The products of {record.StreamKey} from {InformationFile.Iso(record.Start)} on are made without them, and may differ "
            + "from the live ones. Give a replay their files with --model and --buoy.";
    }
}
