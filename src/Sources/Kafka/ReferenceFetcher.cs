using Confluent.Kafka;
using Google.Protobuf;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.References;
using Windstream.Messages;

namespace Windstream.Sources.Kafka;

/// <summary>Reads reference records again from where they lie in their topics. Safe to share between threads.</summary>
public sealed class ReferenceFetcher(KafkaClients clients, InputAccount account) : IDisposable
{
    private readonly Lazy<IConsumer<byte[], byte[]>> _consumer = new(() => clients.NewConsumer());

    /// <exception cref="Exception">One for which <see cref="IsInvalidRecord"/> holds.</exception>
    public static InputRecord Parse(ConsumeResult<byte[], byte[]> result)
    {
        var record = InputRecord.Parser.ParseFrom(result.Message.Value ?? []);
        if (record.Version != InputRecord.CurrentVersion)
        {
            throw new InvalidDataException($"record version {record.Version} is not one that this program reads");
        }

        if (record.Satellite.Length > 0)
        {
            throw new InvalidDataException("an observation does not belong in the reference topic");
        }

        if (record.Start > record.End)
        {
            throw new InvalidDataException("its start is after its end");
        }

        return record;
    }

    public static bool IsInvalidRecord(Exception error) =>
        error is InvalidProtocolBufferException or InvalidDataException or ArgumentException or OverflowException;

    /// <param name="arrivalMicros">That of the record, which tells it from another at the same offsets of a new topic.</param>
    /// <exception cref="PermanentFailureException">It is no longer there.</exception>
    public ByteString Fetch(string topic, long first, long last, long arrivalMicros, CancellationToken cancel)
    {
        InputRecord? found = null;
        Read(topic, first, last, (record, _, end) => found = end == last ? record : found, cancel);
        return found?.ArrivalMicros == arrivalMicros
            ? found.Payload
            : throw new PermanentFailureException("retention has deleted it from the reference topic");
    }

    /// <summary>Reads the whole records in a span of offsets, or up to the topic's end.</summary>
    /// <param name="take">Gets each with the offsets of its first and last piece.</param>
    public void Read(string topic, long first, long last, Action<InputRecord, long, long> take, CancellationToken cancel)
    {
        lock (_consumer)
        {
            var consumer = _consumer.Value;
            var parts = new ReferenceParts();
            consumer.Assign(new TopicPartitionOffset(topic, 0, first));
            try
            {
                while (Next(consumer, cancel) is { IsPartitionEOF: false } result)
                {
                    if (Assemble(result, parts) is { } whole)
                    {
                        take(whole.Record, whole.FirstOffset, result.Offset.Value);
                    }

                    if (result.Offset.Value >= last)
                    {
                        return;
                    }
                }
            }
            finally
            {
                consumer.Unassign();
            }
        }
    }

    public void Dispose()
    {
        lock (_consumer)
        {
            if (_consumer.IsValueCreated)
            {
                _consumer.Value.Dispose();
            }
        }
    }

    /// <returns>The whole record, if this message was its last piece.</returns>
    private static (InputRecord Record, long FirstOffset)? Assemble(ConsumeResult<byte[], byte[]> result, ReferenceParts parts)
    {
        try
        {
            return parts.Add(Parse(result), result.Offset.Value);
        }
        catch (Exception error) when (IsInvalidRecord(error))
        {
            // An invalid record between the pieces. It was rejected when it was first read.
            return null;
        }
    }

    private ConsumeResult<byte[], byte[]> Next(IConsumer<byte[], byte[]> consumer, CancellationToken cancel)
    {
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            if (consumer.Poll(TimeSpan.FromMilliseconds(250), account) is { } result)
            {
                return result;
            }
        }
    }
}
