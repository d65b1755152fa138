using System.Threading.Channels;
using Confluent.Kafka;
using Windstream.Engine.Hosting;

namespace Windstream.Sources.Kafka;

/// <summary>Where the reading of a partition begins.</summary>
/// <param name="Offset">The first that is due; null when the partition has never been read.</param>
public sealed record LaneStart(long? Offset)
{
    /// <summary>The records before this offset were taken before, into a journal that has been lost.</summary>
    public long RebuildUntil { get; init; }

    /// <summary>Null where no stream can have changed its partition.</summary>
    public IPartitionProgress? Others { get; init; }
}

/// <summary>
/// The records of one partition, on their way through the pipeline in order. A lane lives as long as one assignment,
/// so an acknowledgement from an earlier one can never move an offset.
/// </summary>
public sealed class PartitionLane : IDisposable
{
    private const int RecordsQueued = 8;

    private readonly Channel<(ConsumeResult<byte[], byte[]> Result, TaskCompletionSource<Task> Taken)> _queue =
        Channel.CreateUnbounded<(ConsumeResult<byte[], byte[]>, TaskCompletionSource<Task>)>();

    private readonly Queue<(long Next, Task Settled)> _unsettled = new();
    private readonly CancellationTokenSource _revoked;
    private readonly LaneReader _reader;
    private readonly Action _onProgress;
    private long _taken;
    private long _reachedMillis;

    /// <param name="onProgress">Called when there is room for another record.</param>
    public PartitionLane(LaneStart start, LaneReader reader, FatalErrors fatalErrors, Action onProgress, CancellationToken stopping)
    {
        Start = start;
        _reader = reader;
        _revoked = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        _onProgress = onProgress;
        var cancel = _revoked.Token;
        _ = fatalErrors.WatchAsync(Task.Run(() => FeedAsync(cancel), cancel));
    }

    public LaneStart Start { get; }

    /// <summary>Every record before this offset is in its windows.</summary>
    public long Taken => Math.Max(Volatile.Read(ref _taken), Settled ?? Start.Offset ?? 0);

    /// <summary>Kafka's timestamp of the record that is being taken, or else of the last one. Zero before the first.</summary>
    public long ReachedMillis => Volatile.Read(ref _reachedMillis);

    /// <summary>The offset after the last one that was read; null before the first.</summary>
    public long? Read { get; private set; }

    /// <summary>Every record before this offset has its products confirmed.</summary>
    public long? Settled { get; private set; }

    public bool IsFull => _queue.Reader.Count >= RecordsQueued;

    public bool IsPaused { get; set; }

    public void Add(ConsumeResult<byte[], byte[]> result)
    {
        var taken = new TaskCompletionSource<Task>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Writer.TryWrite((result, taken));
        Settled ??= result.Offset.Value;
        Read = result.Offset.Value + 1;
        _unsettled.Enqueue((Read.Value, taken.Task.Unwrap()));
    }

    /// <summary>Moves on to an offset without a record, as at the end of the partition. All records before it have been added.</summary>
    public void SkipTo(long offset)
    {
        Read = offset;
        _unsettled.Enqueue((offset, Task.CompletedTask));
    }

    /// <returns>Whether <see cref="Settled"/> has moved.</returns>
    public bool Advance()
    {
        var moved = false;
        while (_unsettled.TryPeek(out var oldest) && oldest.Settled.IsCompletedSuccessfully)
        {
            Settled = _unsettled.Dequeue().Next;
            moved = true;
        }

        return moved;
    }

    public void Dispose()
    {
        _revoked.Cancel();
        _revoked.Dispose();
    }

    private async Task FeedAsync(CancellationToken cancel)
    {
        StreamOrder? order = null;
        await foreach (var (result, taken) in _queue.Reader.ReadAllAsync(cancel))
        {
            _onProgress();
            var millis = result.Message.Timestamp.UnixTimestampMs;
            Volatile.Write(ref _reachedMillis, millis);
            if (Start.Others is { } others)
            {
                order ??= new(result.Partition.Value, others);
                await order.WaitForTurnAsync(result.Message.Key, millis, cancel);
            }

            var settled = await _reader.TakeAsync(result, rebuilds: result.Offset.Value < Start.RebuildUntil, cancel);
            Volatile.Write(ref _taken, result.Offset.Value + 1);
            taken.SetResult(settled);
        }
    }
}
