using Confluent.Kafka;

namespace Windstream.Sources.Kafka;

/// <summary>Asks where partitions begin and end. It has a client of its own, so each user needs an instance.</summary>
public sealed class OffsetQueries(KafkaClients clients) : IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    private readonly Lock _lock = new();
    private IConsumer<byte[], byte[]>? _client;

    /// <exception cref="IOException">The partition's leader has not answered.</exception>
    public WatermarkOffsets Watermarks(TopicPartition partition)
    {
        lock (_lock)
        {
            try
            {
                _client ??= clients.NewConsumer();
                return _client.QueryWatermarkOffsets(partition, Timeout);
            }
            catch (KafkaException error)
            {
                // A client that fetches nothing is never told of a new leader, and would go on asking the old one.
                Dispose();
                throw new IOException($"the offsets of {partition} are not to be had: {clients.Explain(error)}", error);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _client?.Dispose();
            _client = null;
        }
    }
}
