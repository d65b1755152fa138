using System.Text;
using Confluent.Kafka;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;
using Windstream.Messages;

namespace Windstream.Sources.Kafka;

/// <summary>Produces input records, and keeps their order while their topic is deleted and made again. Safe to share.</summary>
public sealed class RecordProducer(KafkaClients clients, TopicDirectory directory, ILogger log)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly OutageLog _outages = new(log);
    private readonly Lock _lock = new();
    private Task _latest = Task.CompletedTask;
    private int _held;

    /// <returns>The offset, once the broker has it.</returns>
    /// <exception cref="IOException">The broker refuses it.</exception>
    public Task<long> ProduceAsync(TopicPartition partition, string key, InputRecord record, CancellationToken cancel)
    {
        var message = new Message<byte[], byte[]> { Key = Encoding.UTF8.GetBytes(key), Value = record.ToByteArray(), Headers = [] };
        if (record.TraceParent.Length > 0)
        {
            message.Headers.Add("traceparent", Encoding.UTF8.GetBytes(record.TraceParent));
        }

        lock (_lock)
        {
            var delivery = DeliverAsync(new(partition, message, record.Source), _latest, cancel);
            _latest = delivery;
            return delivery;
        }
    }

    private static bool IsTopicMissing(Error error) => error.Code
        is ErrorCode.Local_UnknownTopic or ErrorCode.Local_UnknownPartition or ErrorCode.UnknownTopicOrPart or ErrorCode.UnknownTopicId;

    private async Task<long> DeliverAsync(Outgoing outgoing, Task previous, CancellationToken cancel)
    {
        using var wait = Waits.Begin("Kafka", $"it has not confirmed a record for {outgoing.Partition.Topic}");
        var offset = Volatile.Read(ref _held) == 0 ? await TrySendAsync(outgoing, wait, cancel) : null;
        if (offset is not null)
        {
            await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return offset.Value;
        }

        // From the first failure on, records go one at a time, each after the one before.
        Interlocked.Increment(ref _held);
        try
        {
            await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            while ((offset = await TrySendAsync(outgoing, wait, cancel)) is null)
            {
                await Task.Delay(RetryInterval, cancel);
                Refresh(outgoing.Partition.Topic);
            }

            _outages.Worked($"The topic {outgoing.Partition.Topic}");
            return offset.Value;
        }
        finally
        {
            Interlocked.Decrement(ref _held);
        }
    }

    /// <returns>Null while the topic does not exist.</returns>
    private async Task<long?> TrySendAsync(Outgoing outgoing, OngoingWait wait, CancellationToken cancel)
    {
        var topic = outgoing.Partition.Topic;
        try
        {
            var delivered = await clients.Producer.ProduceAsync(outgoing.Partition, outgoing.Message, cancel);
            return delivered.Offset.Value;
        }
        catch (KafkaException error) when (IsTopicMissing(error.Error))
        {
            Metrics.Retries.Add(1);
            wait.Cause = $"the topic {topic} does not exist";
            _outages.Failed($"The topic {topic}", error);
            return null;
        }
        catch (KafkaException error)
        {
            // The client has retried all else that can be retried.
            throw new IOException($"Kafka refused a record of {outgoing.Source} for {topic}: {clients.Redact(error.Message)}", error);
        }
    }

    private void Refresh(string topic)
    {
        try
        {
            directory.CountPartitions(topic);
        }
        catch (IOException)
        {
            // The next attempt meets the same.
        }
    }

    private sealed record Outgoing(TopicPartition Partition, Message<byte[], byte[]> Message, string Source);
}
