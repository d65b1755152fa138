using System.Diagnostics;
using Confluent.Kafka;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Sources.Kafka;

namespace Windstream.Sources.Replaying;

/// <summary>
/// Reads the observations from their start to where they ended when the replay began. Records are chosen by when they
/// were observed, which does not follow from their offsets, so every record is read.
/// </summary>
public sealed class ReplayReader(
    KafkaClients clients, TopicDirectory directory, OffsetQueries offsets, TopicNames names, PartitionLanes lanes, IProductStore store,
    RetryPolicy retries)
    : IPartitionProgress
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(1);

    // Only once all are open do other threads look at them.
    private (int Partition, PartitionLane Lane, long End)[] _lanes = [];

    /// <param name="saved">Null on the first start.</param>
    public Task RunAsync(ReplayProgress? saved, ReplayRequest request, Action<double> showProgress, CancellationToken cancel) =>
        BlockingWork.Start(() => Read(saved, request, showProgress, cancel));

    // The topic does not say when partitions were added.
    long IPartitionProgress.UnorderedUntilMillis(CancellationToken cancel) => long.MaxValue;

    int? IPartitionProgress.FindEarlier(int partition, long millis, CancellationToken cancel) => _lanes
        .Where(other => other.Partition != partition && other.Lane.ReachedMillis < millis && other.Lane.Taken < other.End)
        .Select(other => (int?)other.Partition)
        .FirstOrDefault();

    private static IOException TopicReplacedError(string topic) =>
        new($"The topic {topic} has been deleted and made again since this replay began. Choose another --run.");

    private void Read(ReplayProgress? saved, ReplayRequest request, Action<double> showProgress, CancellationToken cancel)
    {
        var topic = retries.Execute("Kafka", () => Describe(needsId: saved?.TopicId.Length > 0), cancel);
        var begun = saved ?? retries.Execute("Kafka", () => Begin(topic, request), cancel);
        if (topic.Replaces(begun.TopicId))
        {
            throw TopicReplacedError(topic.Name);
        }

        var progress = begun with { Contents = request.Contents };
        var parts = progress.Partitions;
        var guard = new TopicGuard(directory, retries, topic);
        using var consumer = clients.NewConsumer();
        using var unread = new LastingFault("The observations topic");
        Assign(consumer, parts);
        var savedAt = 0L;
        var done = false;
        while (!done)
        {
            cancel.ThrowIfCancellationRequested();
            var result = lanes.Poll(consumer, EndOf, cancel);
            guard.Look(hasRecord: result is not null, cancel);
            if (guard.IsReplaced || !lanes.TryAdd(result, consumer, EndOf, cancel))
            {
                throw TopicReplacedError(topic.Name);
            }
            unread.Report(result is null && lanes.Lanes.Values.Any(lane => !lane.IsPaused) ? "nothing is being fetched from it" : null);
            Advance(parts);
            done = parts.Values.All(part => part.Next >= part.End);
            showProgress(progress.ShareDone());
            if (done || Stopwatch.GetElapsedTime(savedAt) > SaveInterval)
            {
                retries.Execute("The output folder", () => (progress with { TopicId = guard.Current.Id }).Save(store), cancel);
                savedAt = Stopwatch.GetTimestamp();
            }
        }

        long EndOf(TopicPartition partition) => parts[partition.Partition].End;
    }

    private TopicState Describe(bool needsId)
    {
        var topic = needsId ? directory.Identify(names.Observations) : directory.Describe(names.Observations);
        return needsId && topic.Id.Length == 0 ? throw new IOException($"the broker has not said which id {topic.Name} has") : topic;
    }

    private void Assign(IConsumer<byte[], byte[]> consumer, Dictionary<int, PartitionProgress> parts)
    {
        var unread = parts.Where(part => part.Value.Next < part.Value.End)
            .Select(part => new TopicPartitionOffset(names.Observations, part.Key, part.Value.Next)).ToList();
        unread.ForEach(position => lanes.Open(position.TopicPartition, new(position.Offset) { Others = this }));
        _lanes = [.. lanes.Lanes.Select(pair => (pair.Key.Partition.Value, pair.Value, parts[pair.Key.Partition].End))];
        consumer.Assign(unread);
    }

    private void Advance(Dictionary<int, PartitionProgress> parts)
    {
        foreach (var (partition, lane, _) in _lanes.Where(entry => entry.Lane.Advance()))
        {
            parts[partition] = parts[partition] with { Next = lane.Settled!.Value };
        }
    }

    private ReplayProgress Begin(TopicState topic, ReplayRequest request)
    {
        var partitions = new Dictionary<int, PartitionProgress>();
        foreach (var partition in topic.AllPartitions)
        {
            var watermarks = offsets.Watermarks(partition);
            partitions.Add(partition.Partition.Value, new(First: watermarks.Low, Next: watermarks.Low, End: watermarks.High));
        }

        return new(ReplayProgress.CurrentVersion, request.Fingerprint, partitions);
    }
}
