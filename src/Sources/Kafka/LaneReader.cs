using System.Diagnostics;
using Confluent.Kafka;
using Google.Protobuf;
using Windstream.Engine.Accounting;
using Windstream.Engine.Feeding;
using Windstream.Engine.Observability;
using Windstream.Messages;

namespace Windstream.Sources.Kafka;

/// <summary>Turns the messages of one partition into records, and hands them to the pipeline or to the rejects.</summary>
public sealed class LaneReader(IIntake intake, ExpiredReferences expired, InputAccount account)
{
    /// <returns>A task that ends when all that follows from the message is done.</returns>
    public async Task<Task> TakeAsync(ConsumeResult<byte[], byte[]> result, bool rebuilds, CancellationToken cancel)
    {
        InputRecord record;
        try
        {
            record = InputRecord.Parser.ParseFrom(result.Message.Value ?? []);
        }
        catch (InvalidProtocolBufferException error)
        {
            await account.RejectAsync(result.AsReject($"it is not an InputRecord: {error.Message}"), cancel);
            return Task.CompletedTask;
        }

        // Another producer may leave the arrival time out. Kafka's timestamp is stored too, so every reading gives the same time.
        if (record.ArrivalMicros == 0)
        {
            record.ArrivalMicros = Math.Max(0, result.Message.Timestamp.UnixTimestampMs) * 1000;
        }

        using var span = Telemetry.StartSpan("consume", record.TraceParent, ActivityKind.Consumer);
        record.TraceParent = span?.Id ?? record.TraceParent;
        var delivery = await intake.TakeAsync(record, rebuilds, cancel);
        if (delivery.Refusal is not null)
        {
            await account.RejectAsync(result.AsReject(delivery.Refusal), cancel);
        }
        else if (!delivery.IsOutsidePeriod)
        {
            await expired.CheckAsync(record, cancel);
        }

        return delivery.Settled;
    }
}
