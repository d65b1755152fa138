using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace Windstream.Tests.Support;

/// <summary>What an administrator, or retention, may do to the topics.</summary>
internal sealed partial class Broker
{
    public const short FindCoordinatorRequest = 10;
    public const short JoinGroupRequest = 11;
    public const short HeartbeatRequest = 12;

    public void DeleteTopic(string topic)
    {
        if (IsMock)
        {
            Check(rd_kafka_mock_topic_delete(_mock, Text($"{Prefix}.{topic}")));
            return;
        }

        Administer(admin => admin.DeleteTopicsAsync([$"{Prefix}.{topic}"]));
        Wait.Until(() => !HasTopic(topic), () => $"{topic} was not deleted.");
    }

    public void CreateTopic(string topic) => CreateTopics([topic], Prefix);

    public bool HasTopic(string topic) => PartitionsOf(topic).Count > 0;

    /// <summary>The mock cannot do this.</summary>
    public void AddPartitions(int count)
    {
        Partitions += count;
        Administer(admin => admin.CreatePartitionsAsync([new() { Topic = $"{Prefix}.observations", IncreaseTo = Partitions }]));
        Wait.Until(() => PartitionsOf("observations").Count == Partitions, () => "No partitions were added.");
    }

    /// <summary>Deletes all that the references topic holds, as retention would.</summary>
    public void ExpireReferences()
    {
        var partition = PartitionsOf("references").Single();
        var end = _observer.Value.QueryWatermarkOffsets(partition, Timeout).High;
        if (IsMock)
        {
            Check(rd_kafka_mock_partition_delete_records(_mock, Text(partition.Topic), 0, end));
            return;
        }

        Administer(admin => admin.DeleteRecordsAsync([new(partition, end)]));
    }

    /// <summary>Gives a topic's first partition to one of the mock's brokers, and stops another, as a clean stop does.</summary>
    public void MoveLeader(string topic, int to, int? stop = null)
    {
        Check(rd_kafka_mock_partition_set_leader(_mock, Text($"{Prefix}.{topic}"), 0, to));
        Check(stop is { } broker ? rd_kafka_mock_broker_set_down(_mock, broker) : 0);
    }

    /// <summary>Makes the mock answer every request of a kind with an error, or with none again.</summary>
    public void Fail(short request, ErrorCode? error)
    {
        int[] errors = error is { } code ? [.. Enumerable.Repeat((int)code, 10_000)] : [];
        rd_kafka_mock_clear_request_errors(_mock, request);
        rd_kafka_mock_push_request_errors_array(_mock, request, (nuint)errors.Length, errors);
    }

    private static void Check(int error) => _ = error == 0 ? 0 : throw new KafkaException((ErrorCode)error);

    [DllImport(Library)]
    private static extern int rd_kafka_mock_topic_delete(nint cluster, byte[] topic);

    [DllImport(Library)]
    private static extern int rd_kafka_mock_partition_delete_records(nint cluster, byte[] topic, int partition, long before);

    [DllImport(Library)]
    private static extern int rd_kafka_mock_partition_set_leader(nint cluster, byte[] topic, int partition, int broker);

    [DllImport(Library)]
    private static extern int rd_kafka_mock_broker_set_down(nint cluster, int broker);

    [DllImport(Library)]
    private static extern void rd_kafka_mock_clear_request_errors(nint cluster, short request);

    [DllImport(Library)]
    private static extern void rd_kafka_mock_push_request_errors_array(nint cluster, short request, nuint count, int[] errors);

    private void Administer(Func<IAdminClient, Task> change)
    {
        using var admin = new DependentAdminClientBuilder(_producer.Value.Handle).Build();
        change(admin).GetAwaiter().GetResult();
    }
}
