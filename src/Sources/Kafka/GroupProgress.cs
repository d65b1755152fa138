using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Messages.State;

namespace Windstream.Sources.Kafka;

/// <summary>The progress of all nodes of a service, as they have stored it.</summary>
public sealed class GroupProgress(ReadPositions positions, OffsetQueries offsets, TopicNames names, RetryPolicy retries)
    : IPartitionProgress
{
    public long UnorderedUntilMillis(CancellationToken cancel) => Topic(cancel).UnorderedUntilMillis;

    public int? FindEarlier(int partition, long millis, CancellationToken cancel)
    {
        var topic = Topic(cancel);
        var all = retries.Execute(StateTable.Name, () => positions.List(topic), cancel);
        foreach (var other in Enumerable.Range(0, topic.Partitions).Where(other => other != partition))
        {
            var position = all.GetValueOrDefault(other) ?? new();
            if (position.ReachedMillis < millis && HasUntakenRecords(other, position, cancel))
            {
                return other;
            }
        }

        return null;
    }

    private KnownTopic Topic(CancellationToken cancel) =>
        retries.Execute(StateTable.Name, () => positions.Topic, cancel) ?? throw new JournalRewoundException();

    private bool HasUntakenRecords(int partition, ReadPosition position, CancellationToken cancel)
    {
        var watermarks = retries.Execute("Kafka", () => offsets.Watermarks(new(names.Observations, partition)), cancel);
        return Math.Max(position.Taken, watermarks.Low) < watermarks.High;
    }
}
