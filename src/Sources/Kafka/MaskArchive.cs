using System.Globalization;
using Google.Protobuf;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Science.Forecasts;

namespace Windstream.Sources.Kafka;

/// <summary>A land-sea mask in the topic of masks.</summary>
/// <param name="Envelope">The record without its payload.</param>
/// <param name="Position">The offset of its last piece in the references topic, when it first came.</param>
/// <param name="Pieces">How many offsets it took up there.</param>
public sealed record KeptMask(string Key, InputRecord Envelope, long Position, int Pieces, Func<CancellationToken, ByteString> Fetch);

/// <summary>
/// A mask is sent once and holds for ever, while the references topic expires. So the first copy of each different mask also goes to
/// a topic that does not. Where that topic may not be made or used, a warning says so and the work goes on. Safe to share.
/// </summary>
public sealed class MaskArchive(
    KafkaTopics topics, TopicNames names, RecordProducer producer, ReferenceFetcher fetcher, RetryPolicy retries, InputAccount account)
{
    private const string PositionLabel = "reference_offset";

    private readonly OrderedDictionary<string, KeptMask> _kept = [];
    private readonly HashSet<string> _tried = [];
    private readonly Lock _lock = new();
    private long _next;

    /// <returns>What is the same for the mask in every run of its model, or null if the record is no mask.</returns>
    public static string? KeyOf(InputRecord record)
    {
        if (record.Kind != ForecastFields.Kind || record.Start > FieldHeader.Earliest)
        {
            return null;
        }

        try
        {
            var field = FieldPayload.Parser.ParseFrom(record.Payload);
            field.RunMicros = 0;
            field.ValidMicros = 0;
            return InformationFile.Sha256(field.ToByteArray());
        }
        catch (InvalidProtocolBufferException)
        {
            // It is rejected when a job needs it.
            return null;
        }
    }

    /// <summary>Blocks until the mask is in the topic, unless it is there already.</summary>
    public void Keep(string key, InputRecord mask, long position, CancellationToken cancel)
    {
        lock (_lock)
        {
            if (!_tried.Add(key) || _kept.ContainsKey(key) || !CatchUp(creates: true, cancel) || _kept.ContainsKey(key))
            {
                return;
            }

            var copy = mask.Clone();
            copy.Labels[PositionLabel] = position.ToString(CultureInfo.InvariantCulture);
            var parts = ReferenceParts.Split(copy, TopicNames.MaxPayloadBytes);
            try
            {
                Task.WhenAll(parts.Select(part => producer.ProduceAsync(new(names.Masks, 0), key, part, cancel))).GetAwaiter().GetResult();
            }
            catch (IOException error)
            {
                WarnOfExpiry(error.Message);
            }
        }
    }

    /// <summary>In the order in which they came.</summary>
    public List<KeptMask> List(CancellationToken cancel)
    {
        lock (_lock)
        {
            CatchUp(creates: false, cancel);
            return [.. _kept.Values];
        }
    }

    /// <returns>Whether the topic can be used.</returns>
    private bool CatchUp(bool creates, CancellationToken cancel) => retries.Execute("Kafka", () => TryCatchUp(creates, cancel), cancel);

    private bool TryCatchUp(bool creates, CancellationToken cancel)
    {
        try
        {
            if (Exists() || (creates && Create(cancel)))
            {
                fetcher.Read(names.Masks, _next, long.MaxValue, Remember, cancel);
                return true;
            }

            if (creates)
            {
                WarnOfExpiry("it does not exist and could not be created");
            }
        }
        catch (AccessRefusedException refusal)
        {
            WarnOfExpiry(refusal.Message);
        }

        return false;
    }

    private bool Exists() => topics.Missing([names.Masks]).Count == 0;

    // The broker that is asked may hear of a new topic a moment after it was made.
    private bool Create(CancellationToken cancel)
    {
        const int Looks = 10;
        var isMade = topics.CreateAsync([names.Masks]).GetAwaiter().GetResult();
        for (var look = 0; isMade && look < Looks && !Exists(); look++)
        {
            cancel.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
        }

        return Exists();
    }

    private void Remember(InputRecord record, long first, long last)
    {
        _next = last + 1;
        if (KeyOf(record) is not { } key)
        {
            return;
        }

        var label = record.Labels.GetValueOrDefault(PositionLabel);
        var position = long.TryParse(label, CultureInfo.InvariantCulture, out var offset) ? offset : -1;
        var pieces = ReferenceParts.Split(record, TopicNames.MaxPayloadBytes).Count();
        var envelope = new InputRecord(record) { Payload = ByteString.Empty };
        _kept.TryAdd(key, new(key, envelope, position, pieces, Fetch));

        ByteString Fetch(CancellationToken cancel) => fetcher.Fetch(names.Masks, first, last, envelope.ArrivalMicros, cancel);
    }

    private void WarnOfExpiry(string cause) =>
        account.Warn($"Land-sea masks expire with {names.References}, because the topic {names.Masks} cannot be used: {cause}");
}
