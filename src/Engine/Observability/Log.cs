using Microsoft.Extensions.Logging;

namespace Windstream.Engine.Observability;

/// <summary>The pipeline's log messages.</summary>
public static partial class Log
{
    [LoggerMessage(1, LogLevel.Warning, "{Source} is rejected: {Reason}")]
    public static partial void Rejected(this ILogger log, string source, string reason);

    [LoggerMessage(15, LogLevel.Warning, "{Source} is rejected in part, and the rest is used: {Reason}")]
    public static partial void RejectedInPart(this ILogger log, string source, string reason);

    [LoggerMessage(2, LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger log, string warning);

    [LoggerMessage(3, LogLevel.Information, "{Source}: {Note}")]
    public static partial void Noted(this ILogger log, string source, string note);

    [LoggerMessage(4, LogLevel.Error, "{What} is unavailable and will be tried again: {Cause}")]
    public static partial void Unavailable(this ILogger log, string what, string cause);

    [LoggerMessage(5, LogLevel.Information, "{What} works again.")]
    public static partial void Recovered(this ILogger log, string what);

    [LoggerMessage(6, LogLevel.Debug, "Wrote {Product}")]
    public static partial void Wrote(this ILogger log, string product);

    [LoggerMessage(7, LogLevel.Error, "Job {Number} of {Window} cannot be done.")]
    public static partial void JobFailed(this ILogger log, Exception error, long number, string window);

    [LoggerMessage(
        8,
        LogLevel.Error,
        "Retention overtook the consumer: offsets {First} to {Last} of {Topic} partition {Partition} were deleted unread. "
        + "Ingest their files again.")]
    public static partial void RecordsLost(this ILogger log, string topic, int partition, long first, long last);

    [LoggerMessage(9, LogLevel.Information, "{Status}")]
    public static partial void Status(this ILogger log, string status);

    [LoggerMessage(EventId = 10, Message = "Kafka: {Text}")]
    public static partial void FromKafka(this ILogger log, LogLevel level, string text);

    [LoggerMessage(11, LogLevel.Information, "Took {File}: {Records} records.")]
    public static partial void Took(this ILogger log, string file, int records);

    [LoggerMessage(12, LogLevel.Information, "Reading partitions [{Partitions}].")]
    public static partial void Assigned(this ILogger log, string partitions);

    [LoggerMessage(13, LogLevel.Information, "Listening on {Url}")]
    public static partial void Listening(this ILogger log, string url);

    [LoggerMessage(14, LogLevel.Information, "{Address} is a member of the cluster.")]
    public static partial void Joined(this ILogger log, object address);

    [LoggerMessage(16, LogLevel.Error, "Stalled: {What} has made no progress for {Seconds} s: {Cause}")]
    public static partial void Stalled(this ILogger log, string what, long seconds, string cause);

    [LoggerMessage(17, LogLevel.Information, "No longer stalled: {What}")]
    public static partial void StallEnded(this ILogger log, string what);

    [LoggerMessage(18, LogLevel.Error, "{Problem}")]
    public static partial void Failed(this ILogger log, string problem);
}
