using System.Runtime.InteropServices;
using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace Windstream.Tests.Support;

/// <summary>
/// Kafka for one test, under a topic prefix of its own: the broker that WINDSTREAM_TEST_KAFKA names, or else librdkafka's
/// mock cluster, which speaks the protocol over TCP on loopback.
/// </summary>
internal sealed partial class Broker : IDisposable
{
    // The plain build wants a SASL library that may not be installed.
    private const string Library = "centos8-librdkafka";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    private readonly HashSet<string> _replays = [];
    private readonly nint _client;
    private readonly nint _mock;
    private readonly Lazy<IProducer<byte[], byte[]>> _producer;
    private readonly Lazy<IConsumer<byte[], byte[]>> _observer;

    /// <param name="createTopics">The mock ignores a client's request to create topics, which costs that client a time-out.</param>
    /// <param name="brokers">Of the mock.</param>
    public Broker(bool createTopics = true, int partitions = 3, int brokers = 1)
    {
        Partitions = partitions;
        Hosts = Environment.GetEnvironmentVariable("WINDSTREAM_TEST_KAFKA") ?? "";
        if (Hosts.Length == 0)
        {
            var configuration = rd_kafka_conf_new();
            _ = rd_kafka_conf_set(configuration, Text("log_level"), Text("0"), new byte[256], 256);
            _client = rd_kafka_new(0, configuration, new byte[256], 256);
            _mock = rd_kafka_mock_cluster_new(_client, brokers);
            rd_kafka_mock_group_initial_rebalance_delay_ms(_mock, 100);
            Hosts = Marshal.PtrToStringUTF8(rd_kafka_mock_cluster_bootstraps(_mock))!;
        }

        var client = new ClientConfig { BootstrapServers = Hosts };
        client.Set("log_level", "0");
        client.TopicMetadataRefreshIntervalMs = 1000;
        client.MetadataMaxAgeMs = 900_000;
        client.AllowAutoCreateTopics = false;
        _producer = new(() => new ProducerBuilder<byte[], byte[]>(
            new ProducerConfig(client.ToDictionary()) { Partitioner = Partitioner.Murmur2Random, EnableIdempotence = true })
            .Build());
        _observer = new(() => new ConsumerBuilder<byte[], byte[]>(
            new ConsumerConfig(client.ToDictionary())
            {
                GroupId = Prefix,
                EnableAutoCommit = false,
                EnablePartitionEof = true,
                AutoOffsetReset = AutoOffsetReset.Earliest,
                FetchWaitMaxMs = 50,
            })
                .Build());
        if (createTopics)
        {
            CreateTopics(["observations", "references", "masks"], Prefix);
            CreateOutputTopics(Prefix);
        }
    }

    public string Hosts { get; }

    public int Partitions { get; private set; }

    public string Prefix { get; } = $"test-{Guid.NewGuid():N}"[..17];

    public bool IsMock => _mock != 0;

    /// <summary>What a command needs to use it.</summary>
    public string[] Arguments => ["--kafka", Hosts, "--set", $"Kafka:Prefix={Prefix}", "--set", $"Kafka:Partitions={Partitions}"];

    public void PrepareReplay(string name)
    {
        if (_replays.Add(name))
        {
            CreateOutputTopics($"{Prefix}.replay.{name}");
        }
    }

    public void Produce(string topic, byte[]? key, byte[]? value, int? partition = null) =>
        _producer.Value.ProduceAsync(
            new TopicPartition($"{Prefix}.{topic}", partition ?? Partition.Any), new() { Key = key!, Value = value! })
            .GetAwaiter().GetResult();

    /// <summary>All that the topic holds now, in order within each partition.</summary>
    public List<ConsumeResult<byte[], byte[]>> Read(string topic)
    {
        var unfinished = PartitionsOf(topic).ToHashSet();
        List<ConsumeResult<byte[], byte[]>> records = [];
        _observer.Value.Assign(unfinished.Select(partition => new TopicPartitionOffset(partition, Offset.Beginning)));
        while (unfinished.Count > 0)
        {
            var result = _observer.Value.Consume(Timeout) ?? throw new TimeoutException($"{topic} could not be read.");
            if (result.IsPartitionEOF)
            {
                unfinished.Remove(result.TopicPartition);
            }
            else
            {
                records.Add(result);
            }
        }

        _observer.Value.Unassign();
        return records;
    }

    /// <summary>How many observations have been produced, and how many of them the service has committed.</summary>
    public (long Produced, long Committed) Offsets()
    {
        var partitions = PartitionsOf("observations");
        var committed = _observer.Value.Committed(partitions, Timeout).Sum(position => Math.Max(0, position.Offset.Value));
        return (partitions.Sum(EndOf), committed);
    }

    /// <summary>Deletes the observations of a stream's partition, as retention would.</summary>
    public void Expire(byte[] key)
    {
        // The mock deletes only when a partition passes 5 MiB, and a real broker when it is asked.
        var filler = Enumerable.Range(0, IsMock ? 7 : 1)
            .Select(_ => _producer.Value.ProduceAsync($"{Prefix}.observations", new() { Key = key, Value = new byte[900_000] }).GetAwaiter()
                .GetResult())
            .ToList();
        if (!IsMock)
        {
            using var admin = new DependentAdminClientBuilder(_producer.Value.Handle).Build();
            admin.DeleteRecordsAsync([filler[^1].TopicPartitionOffset]).GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        (_observer.IsValueCreated ? _observer.Value : null)?.Dispose();
        (_producer.IsValueCreated ? _producer.Value : null)?.Dispose();
        if (IsMock)
        {
            rd_kafka_mock_cluster_destroy(_mock);
            rd_kafka_destroy(_client);
        }
    }

    private static byte[] Text(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    [DllImport(Library)]
    private static extern nint rd_kafka_conf_new();

    [DllImport(Library)]
    private static extern int rd_kafka_conf_set(nint configuration, byte[] name, byte[] value, byte[] error, nuint errorSize);

    [DllImport(Library)]
    private static extern nint rd_kafka_new(int type, nint configuration, byte[] error, nuint errorSize);

    [DllImport(Library)]
    private static extern void rd_kafka_destroy(nint client);

    [DllImport(Library)]
    private static extern nint rd_kafka_mock_cluster_new(nint client, int brokers);

    [DllImport(Library)]
    private static extern void rd_kafka_mock_group_initial_rebalance_delay_ms(nint cluster, int milliseconds);

    [DllImport(Library)]
    private static extern void rd_kafka_mock_cluster_destroy(nint cluster);

    [DllImport(Library)]
    private static extern nint rd_kafka_mock_cluster_bootstraps(nint cluster);

    [DllImport(Library)]
    private static extern int rd_kafka_mock_topic_create(nint cluster, byte[] topic, int partitions, int replicas);

    // The observer hears of a new partition, or of its leader, a moment after the administrator.
    private long EndOf(TopicPartition partition)
    {
        long? end = null;
        var cause = "";
        Wait.Until(TryAsk, () => $"{partition} has no end: {cause}");
        return end!.Value;

        bool TryAsk()
        {
            try
            {
                end = _observer.Value.QueryWatermarkOffsets(partition, Timeout).High.Value;
            }
            catch (KafkaException error)
            {
                cause = error.Message;
                using var admin = new DependentAdminClientBuilder(_observer.Value.Handle).Build();
                admin.GetMetadata(partition.Topic, Timeout);
            }

            return end is not null;
        }
    }

    private void CreateOutputTopics(string prefix) =>
        CreateTopics(["dead-letters", "winds", "passes", "altimeter", "spectra", "vapour"], prefix);

    private void CreateTopics(string[] names, string prefix)
    {
        var topics = names.Select(name => new TopicSpecification
        {
            Name = $"{prefix}.{name}",
            NumPartitions = name is "references" or "masks" or "dead-letters" ? 1 : Partitions,
            ReplicationFactor = -1,
        })
            .ToList();
        if (IsMock)
        {
            topics.ForEach(topic => _ = rd_kafka_mock_topic_create(_mock, Text(topic.Name), topic.NumPartitions, 1));
            return;
        }

        using var admin = new DependentAdminClientBuilder(_producer.Value.Handle).Build();
        admin.CreateTopicsAsync(topics).GetAwaiter().GetResult();
        Wait.Until(() => names.All(name => HasTopic($"{prefix}.{name}"[(Prefix.Length + 1)..])), () => "The topics were not made.");
    }

    private List<TopicPartition> PartitionsOf(string topic)
    {
        using var admin = new DependentAdminClientBuilder(_producer.Value.Handle).Build();
        return
        [
            .. admin.GetMetadata($"{Prefix}.{topic}", Timeout).Topics[0].Partitions
                .Select(partition => new TopicPartition($"{Prefix}.{topic}", partition.PartitionId)),
        ];
    }
}
