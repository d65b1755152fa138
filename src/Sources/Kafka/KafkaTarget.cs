using Confluent.Kafka;
using Windstream.Engine.Accounting;
using Windstream.Engine.Chains;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Messages.Decoding;
using Windstream.Sources.Files;

namespace Windstream.Sources.Kafka;

/// <summary>Produces the records of decoded files to the input topics.</summary>
public sealed class KafkaTarget(
    RecordProducer producer, OffsetQueries offsets, MaskArchive masks, TopicNames topics, RecordValidator validator, InputAccount account,
    RetryPolicy retries)
    : IRecordTarget, ITickLog
{
    private const int RecordsInFlight = 32;

    private readonly Queue<Task> _inFlight = new();

    public DecodeRequest.Types.Depth Depth => DecodeRequest.Types.Depth.Everything;

    private TopicPartition References => new(topics.References, 0);

    public Task<long> HorizonAsync(Arrival file, CancellationToken cancel) =>
        Task.Run(() => retries.Execute("Kafka", () => offsets.Watermarks(References).High.Value, cancel), cancel);

    public async Task<FeedResult> SendObservationAsync(InputRecord record, CancellationToken cancel)
    {
        var isTooLarge = record.Payload.Length > TopicNames.MaxPayloadBytes;
        var fault = isTooLarge ? "it is too large for a Kafka message" : validator.FindFault(record);
        if (fault is not null)
        {
            return FeedResult.Refused(fault);
        }

        while (_inFlight.Count >= RecordsInFlight)
        {
            await _inFlight.Dequeue();
        }

        var produced = producer.ProduceAsync(new(topics.Observations, Partition.Any), record.StreamKey, record, cancel);
        _inFlight.Enqueue(produced);
        account.Count("records");
        Metrics.RecordTaken(record);
        return new(produced, false, null);
    }

    /// <summary>Ends only when the broker has it, so that the horizon of the next observation lies beyond it.</summary>
    public async Task SendReferenceAsync(InputRecord record, Arrival file, int index, CancellationToken cancel)
    {
        var parts = ReferenceParts.Split(record, TopicNames.MaxPayloadBytes);
        var produced = await Task.WhenAll(parts.Select(part => producer.ProduceAsync(References, record.Kind, part, cancel)));
        if (MaskArchive.KeyOf(record) is { } mask)
        {
            await BlockingWork.Start(() => masks.Keep(mask, record, produced[^1], cancel));
        }
        account.Count("reference_records");
    }

    public Task WriteTickAsync(InputRecord tick, CancellationToken cancel) =>
        producer.ProduceAsync(new(topics.Observations, Partition.Any), Ticks.KeyOf(tick), tick, cancel);
}
