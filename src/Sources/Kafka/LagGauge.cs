using System.Diagnostics.Metrics;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>
/// How far each partition's products are behind its end. It asks the broker on a thread of its own, because a consumer learns the end
/// only from its fetches. One that is paused or stuck has none, and that is just when the lag grows.
/// </summary>
public sealed class LagGauge : PeriodicService
{
    private readonly OffsetQueries _offsets;
    private readonly LastingFault _unfetched = new("The observations topic");
    private (TopicPartition Partition, PartitionLane Lane)[] _lanes = [];
    private Dictionary<TopicPartition, long> _ends = [];
    private (PartitionLane Lane, long? Read)? _suspect;

    public LagGauge(OffsetQueries offsets, ILogger log)
        : base("The consumer's lag", TimeSpan.FromSeconds(1), log)
    {
        _offsets = offsets;
        Telemetry.Meter.CreateObservableGauge(
            "windstream.consumer_lag",
            () => _lanes.Select(entry => Measure(entry.Partition, entry.Lane)),
            description: "Records of a partition that have no confirmed products yet.");
    }

    /// <summary>Called by the consumer's thread whenever its partitions change.</summary>
    public void Follow(IReadOnlyDictionary<TopicPartition, PartitionLane> lanes)
    {
        _ends = [];
        _lanes = [.. lanes.Select(pair => (pair.Key, pair.Value))];
        RunSoon();
    }

    public long EndOf(TopicPartition partition, PartitionLane lane) => Math.Max(_ends.GetValueOrDefault(partition), lane.Read ?? 0);

    // A question to a broker that is down must not delay the stop.
    public override Task StopAsync(CancellationToken cancellationToken) => base.StopAsync(new CancellationToken(canceled: true));

    protected override void Work(CancellationToken cancel)
    {
        var lanes = _lanes;
        var ends = lanes.ToDictionary(entry => entry.Partition, entry => _offsets.Watermarks(entry.Partition).High.Value);
        if (ReferenceEquals(lanes, _lanes))
        {
            _ends = ends;
            WatchFetching(lanes, ends);
        }
    }

    // One lane that is behind is watched for as long as it does not move. The last that stands still is found in the end.
    private void WatchFetching((TopicPartition Partition, PartitionLane Lane)[] lanes, Dictionary<TopicPartition, long> ends)
    {
        var behind = Array.FindAll(lanes, entry => !entry.Lane.IsPaused && (entry.Lane.Read ?? -1) < ends[entry.Partition]);
        if (Array.Exists(behind, entry => (entry.Lane, entry.Lane.Read) == _suspect))
        {
            return;
        }

        _unfetched.Report(null);
        _suspect = null;
        if (behind.Length > 0)
        {
            var (partition, lane) = behind[Random.Shared.Next(behind.Length)];
            _suspect = (lane, lane.Read);
            _unfetched.Report($"{partition} reaches to offset {ends[partition]}, but nothing is being fetched from it");
        }
    }

    private Measurement<long> Measure(TopicPartition partition, PartitionLane lane)
    {
        var end = EndOf(partition, lane);
        var lag = Math.Max(0, end - (lane.Settled ?? lane.Start.Offset ?? end));
        return new(lag, new KeyValuePair<string, object?>("partition", partition.Partition.Value));
    }
}
