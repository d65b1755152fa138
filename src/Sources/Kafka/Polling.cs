using Confluent.Kafka;
using Windstream.Engine.Accounting;
using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>The broker does not let this user read a topic or join a group.</summary>
internal sealed class AccessRefusedException(string message) : IOException(message);

internal static class Rights
{
    public const string Hint = "docs/topics.md lists the rights that each command needs";
}

/// <summary>What the readers of topics share.</summary>
internal static class Polling
{
    public static TimeSpan QueryTimeout { get; } = TimeSpan.FromSeconds(3);

    /// <summary>A client says only once that it is refused, so a new one must ask again. This is the pause before that.</summary>
    public static TimeSpan PauseAfterRefusal { get; } = TimeSpan.FromSeconds(5);

    /// <summary>Null when nothing came. The client recovers by itself, so an error that is not fatal is only logged.</summary>
    /// <exception cref="AccessRefusedException">It would never get a record.</exception>
    public static ConsumeResult<byte[], byte[]>? Poll(this IConsumer<byte[], byte[]> consumer, TimeSpan timeout, InputAccount account)
    {
        try
        {
            return consumer.Consume(timeout);
        }
        catch (ConsumeException error) when (error.Error.Code == ErrorCode.GroupAuthorizationFailed && consumer.Subscription.Count == 0)
        {
            // librdkafka looks for the group's coordinator even for a consumer that never joins it.
            return null;
        }
        catch (ConsumeException error) when (error.Error.Code is ErrorCode.GroupAuthorizationFailed or ErrorCode.TopicAuthorizationFailed)
        {
            var topic = error.ConsumerRecord?.Topic is { Length: > 0 } name ? $" for {name}" : "";
            throw new AccessRefusedException($"{error.Error.Reason}{topic}; {Rights.Hint}");
        }
        catch (ConsumeException error) when (!error.Error.IsFatal)
        {
            Metrics.Retries.Add(1);
            account.Warn($"Kafka: {error.Error.Reason}");
            return null;
        }
    }

    public static Reject AsReject(this ConsumeResult<byte[], byte[]> result, string reason) =>
        new($"{result.Topic}-{result.Partition.Value}-{result.Offset.Value}", [reason]) { Content = result.Message.Value };
}
