using System.Diagnostics;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages.State;

namespace Windstream.Sources.Kafka;

/// <summary>
/// One client in the consumer group, for as long as the topic stays the same. An offset is committed only when all before it have
/// their products, and the journal's database has that position.
/// </summary>
internal sealed class GroupSession(
    KafkaClients clients, TopicDirectory directory, PartitionLanes lanes, ReadPositions positions, GroupProgress others, LagGauge lag,
    GroupMembership membership, QuietWindows quiet, RetryPolicy retries, FailureKinds failures, ILogger log,
    TopicState topic, bool hasWindows, CancellationToken cancel)
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromMilliseconds(250);

    private readonly TopicGuard _guard = new(directory, retries, topic);
    private readonly Dictionary<TopicPartition, PositionClaim> _claims = [];
    private readonly OutageLog _outages = new(log);
    private long _savedAt;
    private bool _mustRejoin;

    /// <summary>Ends when the service stops, or a new client is needed.</summary>
    public void Run()
    {
        using var consumer = clients.NewConsumer(builder => builder
            .SetPartitionsAssignedHandler(TakeOver)
            .SetPartitionsRevokedHandler((member, revoked) =>
            {
                SavePositions(member);
                Release(member, revoked, awaitsAssignment: !clients.UsesConsumerProtocol);
            })
            .SetPartitionsLostHandler((member, lost) => Release(member, lost, awaitsAssignment: true)));
        consumer.Subscribe(topic.Name);
        try
        {
            while (!cancel.IsCancellationRequested && !_guard.IsReplaced && !_mustRejoin)
            {
                Step(consumer);
            }
        }
        finally
        {
            // Commits, and hands the partitions over at once.
            consumer.Close();
            lanes.Dispose();
            lag.Follow(lanes.Lanes);
        }
    }

    private static long NoEnd(TopicPartition partition) => long.MaxValue;

    private void Step(IConsumer<byte[], byte[]> consumer)
    {
        var result = lanes.Poll(consumer, NoEnd, cancel);
        var hasChanged = _guard.Look(hasRecord: result is not null, cancel);
        if (_guard.IsReplaced)
        {
            return;
        }

        if (hasChanged)
        {
            Adopt();
        }

        if (result is not null)
        {
            membership.Reading();
        }

        if (!lanes.TryAdd(result, consumer, NoEnd, cancel))
        {
            StartOver(result!.TopicPartition);
        }
        if (Stopwatch.GetElapsedTime(_savedAt) > SaveInterval)
        {
            SavePositions(consumer);
        }
    }

    // A client never commits an offset below one that it has committed, so a new one must take over.
    private void StartOver(TopicPartition partition)
    {
        lanes.Close(partition);
        var claim = _claims[partition];
        var due = claim.Stored.Settled;
        var start = new ReadPosition { Version = StateRow.Version, Replacements = claim.Stored.Replacements, ForeignOffset = due };
        retries.Execute(StateTable.Name, () => positions.Save(claim, start), cancel);
        Disruption.TopicReplaced.Report(
            log,
            $"{partition} ends before the offset {due} that was reached, so it is read from its start. The topic has been made again, "
            + "or the broker has lost records. Ingest the latest files again.");
        _mustRejoin = true;
    }

    private KnownTopic Adopt() => retries.Execute(
        "The position in the topic", () => positions.Adopt(directory.Identify(topic.Name), hasWindows, DateTimeOffset.UtcNow), cancel);

    private List<TopicPartitionOffset> TakeOver(IConsumer<byte[], byte[]> consumer, List<TopicPartition> partitions)
    {
        List<TopicPartitionOffset> starts = [];
        if (partitions.Count > 0)
        {
            var known = Adopt();
            var committed = retries.Execute("Kafka", () => consumer.Committed(partitions, Polling.QueryTimeout), cancel);
            starts = committed.ConvertAll(offset => Open(known, offset));
        }

        // A new partition shows that it can be read by its first record or its end.
        if (partitions.Count == 0)
        {
            membership.Reading();
        }

        // Their last owner may have died between a record and its tick.
        quiet.MayHaveInherited = true;
        ShowAssignment();
        return starts;
    }

    private TopicPartitionOffset Open(KnownTopic known, TopicPartitionOffset committed)
    {
        var partition = committed.TopicPartition;
        long? offset = committed.Offset.IsSpecial ? null : committed.Offset.Value;
        var claim = retries.Execute(StateTable.Name, () => positions.Claim(known, partition.Partition.Value, offset), cancel);
        _claims[partition] = claim;
        long? due = claim.ContinuesEarlierWork ? claim.Stored.Settled : null;
        lanes.Open(partition, new(due) { RebuildUntil = claim.Stored.RebuildUntil, Others = others });
        return new(partition, due ?? Offset.Beginning);
    }

    /// <param name="awaitsAssignment">In the classic protocol one follows every revocation, though it may be empty.</param>
    private void Release(IConsumer<byte[], byte[]> consumer, List<TopicPartitionOffset> released, bool awaitsAssignment)
    {
        if (awaitsAssignment)
        {
            membership.Joining();
        }
        var partitions = released.ConvertAll(position => position.TopicPartition);

        // The client would keep a partition paused if it came back.
        consumer.Resume(partitions.Where(partition => lanes.Lanes.GetValueOrDefault(partition)?.IsPaused == true));
        partitions.ForEach(lanes.Close);
        ShowAssignment();
    }

    private void ShowAssignment()
    {
        lag.Follow(lanes.Lanes);
        var assigned = string.Join(",", lanes.Lanes.Keys.Select(partition => partition.Partition.Value).Order());
        log.Assigned(assigned);
    }

    // It does not wait for a database that is down, since the client must go on polling. The health check shows that outage.
    private void SavePositions(IConsumer<byte[], byte[]> consumer)
    {
        try
        {
            foreach (var (partition, lane) in lanes.Lanes)
            {
                SavePosition(consumer, partition, lane);
            }

            _outages.Worked(StateTable.Name);
        }
        catch (Exception error) when (failures.IsPassing(error))
        {
            _outages.Failed(StateTable.Name, error);
        }

        _savedAt = Stopwatch.GetTimestamp();
    }

    private void SavePosition(IConsumer<byte[], byte[]> consumer, TopicPartition partition, PartitionLane lane)
    {
        lane.Advance();
        if (lane.Settled is not { } settled)
        {
            return;
        }

        var claim = _claims[partition];
        var position = new ReadPosition(claim.Stored) { Settled = settled, Taken = lane.Taken, End = lag.EndOf(partition, lane) };
        if (lane.ReachedMillis != 0)
        {
            position.ReachedMillis = lane.ReachedMillis;
        }

        var isStored = position.Equals(claim.Stored) || positions.Save(claim, position);
        if (!isStored)
        {
            // A node that was slow to learn that it had lost the partition may have claimed it after this one. The group decides anew.
            log.Warned($"Another node has claimed {partition}, so this one joins the group again.");
            _mustRejoin = true;
        }
        else if (!_guard.IsReplaced)
        {
            StoreOffset(consumer, new(partition, settled));
        }
    }

    private static void StoreOffset(IConsumer<byte[], byte[]> consumer, TopicPartitionOffset offset)
    {
        try
        {
            consumer.StoreOffset(offset);
        }
        catch (KafkaException error) when (error.Error.Code is ErrorCode.Local_State or ErrorCode.Local_UnknownPartition)
        {
            // The partition has just been revoked or deleted. The group's offset is only a copy of the position.
        }
    }
}
