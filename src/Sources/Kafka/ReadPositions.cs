using System.Globalization;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Messages.State;

namespace Windstream.Sources.Kafka;

/// <summary>A partition that this node reads, and what it has last stored of it.</summary>
/// <param name="order">Higher than that of every earlier reader, whose writes are then ignored.</param>
public sealed class PositionClaim(string key, long order, ReadPosition stored)
{
    public string Key => key;

    public long Order => order;

    public ReadPosition Stored { get; set; } = stored;

    /// <summary>False where the partition has never been read, so that what retention has deleted before is no loss.</summary>
    public bool ContinuesEarlierWork { get; init; }
}

/// <summary>
/// Where the service is in the observations topic. That is kept beside the journal, and stored before an offset is committed. So the
/// group's offsets are never ahead of it, unless the journal has been lost or put back from a backup.
/// </summary>
public sealed class ReadPositions(IStateTable table, TopicNames names, ILogger log)
{
    // Producers learn of new partitions within seconds, but not all at once.
    private static readonly TimeSpan ProducersCatchUp = TimeSpan.FromSeconds(30);

    private string TopicKey => $"topics/{names.Observations}";

    private string PositionPrefix => $"positions/{names.Observations}/";

    public KnownTopic? Topic => table.Find(TopicKey)?.Parse(KnownTopic.Parser);

    /// <summary>Compares the topic with the one that the journal's records came from, and remembers it.</summary>
    /// <param name="hasWindows">Whether the journal had windows before this process began to read.</param>
    public KnownTopic Adopt(TopicState topic, bool hasWindows, DateTimeOffset now)
    {
        var known = Topic;
        var adopted = known?.Clone() ?? new()
        {
            Version = StateRow.Version,
            Partitions = topic.Partitions,
            UnorderedUntilMillis = now.ToUnixTimeMilliseconds(),
            InheritedPartitions = hasWindows ? topic.Partitions : 0,
        };
        var isReplaced = topic.Replaces(adopted.Id);
        if (isReplaced)
        {
            ReportReplacement(adopted);
            adopted.Replacements++;
            adopted.InheritedPartitions = 0;
        }
        else if (topic.Id.Length == 0 && adopted.Id.Length > 0)
        {
            throw new IOException($"the broker has not said which id {topic.Name} has");
        }

        // A broker may not yet have heard of partitions that another has shown.
        if (isReplaced || topic.Partitions > adopted.Partitions)
        {
            adopted.Partitions = topic.Partitions;
            adopted.UnorderedUntilMillis = (now + ProducersCatchUp).ToUnixTimeMilliseconds();
        }

        adopted.Id = topic.Id;
        if (!adopted.Equals(known))
        {
            table.Write(TopicKey, adopted, adopted.Replacements);
        }

        return adopted;
    }

    /// <summary>Takes a partition over, and decides where to go on.</summary>
    /// <param name="committed">The group's offset, if it has one.</param>
    public PositionClaim Claim(KnownTopic topic, int partition, long? committed)
    {
        var key = $"{PositionPrefix}{partition}";
        var row = table.Find(key);
        var stored = row?.Parse(ReadPosition.Parser) is { } found && found.Replacements == topic.Replacements ? found : null;
        var position = stored ?? FirstPosition(topic, partition, committed ?? 0);
        var isBehind = committed > Math.Max(position.Settled, position.RebuildUntil) && committed != position.ForeignOffset;
        if (isBehind)
        {
            position.RebuildUntil = committed!.Value;
        }

        var claim = new PositionClaim(key, (row?.Order ?? 0) + 1, position)
        {
            ContinuesEarlierWork = isBehind || stored is not null || topic.Replacements > 0 || partition < topic.InheritedPartitions,
        };
        table.Write(key, position, claim.Order);
        if (isBehind)
        {
            Disruption.JournalLost.Report(
                log,
                $"The journal has been lost or is older than the consumer group: it holds partition {partition} of {names.Observations} "
                + $"up to offset {position.Settled}, but {committed} is committed. Its windows are rebuilt from the topics.");
        }

        return claim;
    }

    /// <returns>False when another node has taken the partition over.</returns>
    /// <exception cref="JournalRewoundException">The database no longer has what was last stored.</exception>
    public bool Save(PositionClaim claim, ReadPosition position)
    {
        var row = table.Find(claim.Key);
        var isOwn = row?.Order == claim.Order;
        var least = Math.Min(claim.Stored.Settled, position.Settled);
        if (row is null || row.Order < claim.Order || (isOwn && row.Parse(ReadPosition.Parser).Settled < least))
        {
            throw new JournalRewoundException();
        }

        var isSaved = isOwn && table.Write(claim.Key, position, claim.Order);
        if (isSaved)
        {
            claim.Stored = position;
        }

        return isSaved;
    }

    /// <summary>Those in the present topic, by partition.</summary>
    public Dictionary<int, ReadPosition> List(KnownTopic topic) => table.List(PositionPrefix)
        .Select(row => (Partition: int.Parse(row.Key[PositionPrefix.Length..], CultureInfo.InvariantCulture), Row: row))
        .Select(entry => (entry.Partition, Position: entry.Row.Parse(ReadPosition.Parser)))
        .Where(entry => entry.Position.Replacements == topic.Replacements)
        .ToDictionary();

    private static ReadPosition FirstPosition(KnownTopic topic, int partition, long committed)
    {
        var start = partition < topic.InheritedPartitions ? committed : 0;
        return new()
        {
            Version = StateRow.Version,
            Settled = start,
            Taken = start,
            Replacements = topic.Replacements,
            ForeignOffset = topic.Replacements > 0 ? committed : 0,
        };
    }

    private void ReportReplacement(KnownTopic old)
    {
        var unread = List(old).Values.Sum(position => Math.Max(0, position.End - position.Taken));
        Metrics.RecordsLost.Add(unread);
        Disruption.TopicReplaced.Report(
            log,
            $"The topic {names.Observations} has been deleted and made again, and is read from its start. The old one had {unread} "
            + "unread records when it was last seen. Those and any that came later are lost: ingest their files again.");
    }
}
