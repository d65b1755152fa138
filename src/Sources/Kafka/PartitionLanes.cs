using Confluent.Kafka;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Accounting;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>
/// The lanes of one consumer. It applies back-pressure, and reports records that retention has deleted unread. Only the
/// consumer's thread uses it.
/// </summary>
public sealed class PartitionLanes(
    Func<IIntake> newIntake, ExpiredReferences expired, InputAccount account, RetryPolicy retries, FatalErrors fatalErrors,
    IHostApplicationLifetime lifetime, ILogger log)
    : IDisposable
{
    // Pausing throws away what has been fetched, so a lane that is merely busy is waited for instead.
    private static readonly TimeSpan PauseAfter = TimeSpan.FromMilliseconds(300);

    private readonly Dictionary<TopicPartition, PartitionLane> _lanes = [];
    private readonly SemaphoreSlim _progress = new(0);

    public IReadOnlyDictionary<TopicPartition, PartitionLane> Lanes => _lanes;

    public void Open(TopicPartition partition, LaneStart start)
    {
        Close(partition);
        _lanes[partition] = new(start, new(newIntake(), expired, account), fatalErrors, SignalProgress, lifetime.ApplicationStopping);
    }

    public void Close(TopicPartition partition)
    {
        if (_lanes.Remove(partition, out var lane))
        {
            lane.Dispose();
        }
    }

    /// <summary>Polls once, also while every partition is paused.</summary>
    /// <param name="end">The offset at which a partition is not to be read further.</param>
    public ConsumeResult<byte[], byte[]>? Poll(IConsumer<byte[], byte[]> consumer, Func<TopicPartition, long> end, CancellationToken cancel)
    {
        Throttle(consumer, end, cancel);
        return consumer.Poll(TimeSpan.FromMilliseconds(50), account);
    }

    /// <summary>Hands what a poll gave to its lane.</summary>
    /// <returns>False when the partition has gone back before the offset that was due. Nothing is handed on then.</returns>
    public bool TryAdd(
        ConsumeResult<byte[], byte[]>? result, IConsumer<byte[], byte[]> consumer, Func<TopicPartition, long> end, CancellationToken cancel)
    {
        if (result is null || !_lanes.TryGetValue(result.TopicPartition, out var lane))
        {
            return true;
        }

        var offset = result.Offset.Value;
        var limit = end(result.TopicPartition);
        var expected = lane.Read ?? lane.Start.Offset;
        if (expected < limit && offset != expected)
        {
            var partition = result.TopicPartition;
            var watermarks = retries.Execute("Kafka", () => consumer.QueryWatermarkOffsets(partition, Polling.QueryTimeout), cancel);
            if (watermarks.High.Value < expected)
            {
                return false;
            }

            // Offsets may have gaps of their own. Records are lost only if the partition now begins after the one that was due.
            var resumed = Math.Min(Math.Min(offset, limit), watermarks.Low.Value);
            if (resumed > expected)
            {
                ReportLoss(partition, expected.Value, resumed - 1, cancel);
            }
        }

        if (result.IsPartitionEOF || offset >= limit)
        {
            lane.SkipTo(Math.Min(offset, limit));
        }
        else
        {
            lane.Add(result);
        }

        return true;
    }

    public void Dispose() => _lanes.Keys.ToList().ForEach(Close);

    private void SignalProgress()
    {
        if (_progress.CurrentCount == 0)
        {
            _progress.Release();
        }
    }

    private void Throttle(IConsumer<byte[], byte[]> consumer, Func<TopicPartition, long> end, CancellationToken cancel)
    {
        foreach (var (partition, lane) in _lanes)
        {
            WaitForRoom(lane, cancel);
            var shouldPause = lane.IsFull || lane.Read >= end(partition);
            if (shouldPause && !lane.IsPaused)
            {
                consumer.Pause([partition]);
                lane.IsPaused = true;
            }
            else if (!shouldPause && lane.IsPaused)
            {
                consumer.Resume([partition]);
                lane.IsPaused = false;
            }
        }
    }

    private void WaitForRoom(PartitionLane lane, CancellationToken cancel)
    {
        var since = Environment.TickCount64;
        while (lane is { IsFull: true, IsPaused: false } && Environment.TickCount64 - since < PauseAfter.TotalMilliseconds)
        {
            _progress.Wait(PauseAfter / 4, cancel);
        }
    }

    private void ReportLoss(TopicPartition partition, long first, long last, CancellationToken cancel)
    {
        Metrics.RecordsLost.Add(last - first + 1);
        var rebuilds = first < _lanes[partition].Start.RebuildUntil;
        if (rebuilds)
        {
            log.Failed($"Offsets {first} to {last} of {partition} have expired, so the rebuilt windows lack them. "
                + "Final products stay as they are. If an open window had those records, ingest their files again.");
        }
        else
        {
            log.RecordsLost(partition.Topic, partition.Partition.Value, first, last);
        }

        var source = $"{partition.Topic}-{partition.Partition.Value}-{first}";
        var reason = $"retention deleted the offsets {first} to {last} before they were read{(rebuilds ? " again" : "")}";
        account.Reject(new(source, [reason]), cancel);
    }
}
