using Confluent.Kafka;
using Google.Protobuf;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Sources.Files;

namespace Windstream.Sources.Kafka;

/// <summary>Keeps this node's store in step with what the references topic holds. The reader's thread uses it.</summary>
/// <param name="wanted">Chooses by kind.</param>
internal sealed class TopicReferences(
    TopicNames topics, ReferenceStore store, ReferenceLoader loader, ReferenceFetcher fetcher, MaskArchive masks, ExpiredReferences expired,
    OffsetQueries offsets, RetryPolicy retries, RunPolicy run, Func<string, bool> wanted)
{
    private readonly HashSet<string> _masksInTopic = [];
    private readonly HashSet<string> _masksFromArchive = [];

    // For each day on which records came, the offset of the first.
    private readonly SortedList<long, DateTime> _arrivals = [];
    private ReferenceParts _parts = new();

    public void Take(ConsumeResult<byte[], byte[]> result, CancellationToken cancel)
    {
        try
        {
            NoteArrival(result);
            if (_parts.Add(ReferenceFetcher.Parse(result), result.Offset.Value) is { } whole && wanted(whole.Record.Kind))
            {
                Add(whole.Record, whole.FirstOffset, result.Offset.Value, cancel);
            }
        }
        catch (Exception error) when (ReferenceFetcher.IsInvalidRecord(error))
        {
            loader.Reject(result.AsReject($"it is not a reference record: {error.Message}"), cancel);
        }
    }

    /// <summary>Lets go of what retention has deleted. Its masks stay, from the archive.</summary>
    /// <param name="position">How far the topic has been read.</param>
    /// <returns>Where the topic ends.</returns>
    public long Prune(long position, CancellationToken cancel)
    {
        // A mask reaches the archive after the topic, so the offsets are asked for last.
        var kept = wanted(ForecastFields.Kind) ? masks.List(cancel) : [];
        var watermarks = retries.Execute("Kafka", () => offsets.Watermarks(new(topics.References, 0)), cancel);
        var low = watermarks.Low.Value;
        foreach (var mask in kept)
        {
            var isToCome = mask.Position >= position && mask.Position < watermarks.High;
            var isMissing = mask.Position < low || !(isToCome || _masksInTopic.Contains(mask.Key));
            if (isMissing && _masksFromArchive.Add(mask.Key))
            {
                // An offset of an earlier topic means nothing in this one.
                store.Add(mask.Envelope, mask.Position < low ? mask.Position : Arrival.Always, topics.Masks, mask.Fetch);
            }
        }

        store.Withdraw(reference => reference.Origin == topics.References && reference.Position < low);
        while (_arrivals.Count > 1 && _arrivals.GetKeyAtIndex(1) <= low)
        {
            _arrivals.RemoveAt(0);
        }

        var isAllKept = low <= kept.Where(mask => mask.Position < low).Sum(mask => mask.Pieces);
        expired.Gap = isAllKept ? null : new(topics.References, low, _arrivals.Count > 0 ? _arrivals.GetValueAtIndex(0) : null);
        return watermarks.High;
    }

    /// <summary>For a topic that is to be read from its start again.</summary>
    public void Forget()
    {
        store.Reach(0);
        store.Withdraw(reference => reference.Origin == topics.References || reference.Origin == topics.Masks);
        _masksInTopic.Clear();
        _masksFromArchive.Clear();
        _arrivals.Clear();
        _parts = new();
    }

    private void NoteArrival(ConsumeResult<byte[], byte[]> result)
    {
        var arrived = result.Message.Timestamp.UtcDateTime;
        if (_arrivals.Count == 0 || arrived.Date > _arrivals.GetValueAtIndex(_arrivals.Count - 1).Date)
        {
            _arrivals[result.Offset.Value] = arrived;
        }
    }

    private void Add(InputRecord record, long first, long last, CancellationToken cancel)
    {
        var mask = MaskArchive.KeyOf(record);
        if (mask is not null && _masksInTopic.Add(mask) && run.IsEndless)
        {
            // It may have come from another producer, or from a release that kept none.
            masks.Keep(mask, record, last, cancel);
        }

        // The fetcher must not capture the record, or the payload would stay in memory.
        var arrivalMicros = record.ArrivalMicros;
        loader.AddFromTopic(record, topics.References, last, token => Fetch(first, last, arrivalMicros, mask, token), cancel);
    }

    private ByteString Fetch(long first, long last, long arrivalMicros, string? mask, CancellationToken cancel)
    {
        try
        {
            return fetcher.Fetch(topics.References, first, last, arrivalMicros, cancel);
        }
        catch (PermanentFailureException) when (mask is not null)
        {
            if (masks.List(cancel).Find(kept => kept.Key == mask) is { } copy)
            {
                return copy.Fetch(cancel);
            }

            throw;
        }
    }
}
