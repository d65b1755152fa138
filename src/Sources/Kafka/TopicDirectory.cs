using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace Windstream.Sources.Kafka;

/// <param name="Id">A topic that is deleted and made again has another. Empty where the broker gives none.</param>
public sealed record TopicState(string Name, string Id, int Partitions)
{
    public IEnumerable<TopicPartition> AllPartitions => Enumerable.Range(0, Partitions).Select(number => new TopicPartition(Name, number));

    public bool Replaces(string earlierId) => Id.Length > 0 && earlierId.Length > 0 && Id != earlierId;
}

/// <summary>Asks the broker which topics there are. No question of it makes the broker create one.</summary>
public sealed class TopicDirectory(KafkaClients clients)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();
    private Task? _probe;
    private Task? _firstProbe;

    /// <summary>Whether the broker has answered a request for a topic's id. librdkafka's mock cluster never does.</summary>
    public bool HasController { get; private set; }

    /// <returns>Zero when the topic does not exist.</returns>
    /// <exception cref="IOException">The broker does not answer, or refuses.</exception>
    public int CountPartitions(string topic)
    {
        try
        {
            var found = clients.Administer(admin => admin.GetMetadata(topic, Timeout)).Topics[0];
            return found.Error.Code == ErrorCode.TopicAuthorizationFailed ? throw Refusal(topic) : found.Partitions.Count;
        }
        catch (KafkaException error)
        {
            throw new IOException(clients.Explain(error), error);
        }
    }

    /// <summary>The id is empty until <see cref="ProbeAsync"/> has found that the broker gives them.</summary>
    /// <exception cref="IOException">The topic does not exist, or the broker does not answer.</exception>
    public TopicState Describe(string topic)
    {
        if (!HasController)
        {
            _ = ProbeAsync(topic);
            return CountPartitions(topic) is > 0 and var count ? new(topic, "", count) : throw Missing(topic);
        }

        try
        {
            var found = DescribeAsync(topic).GetAwaiter().GetResult().TopicDescriptions[0];
            var hasId = found.TopicId is { } id && (id.MostSignificantBits | id.LeastSignificantBits) != 0;
            return new(topic, hasId ? found.TopicId.ToString() : "", found.Partitions.Count);
        }
        catch (DescribeTopicsException error)
        {
            var isRefused = error.Results.TopicDescriptions[0].Error.Code == ErrorCode.TopicAuthorizationFailed;
            throw isRefused ? Refusal(topic) : Missing(topic);
        }
        catch (KafkaException error)
        {
            throw new IOException(clients.Explain(error), error);
        }
    }

    /// <summary>Finds out whether the broker gives ids. That takes a time-out where it does not, so it runs beside other work.</summary>
    public Task ProbeAsync(string topic)
    {
        lock (_lock)
        {
            if (!HasController && _probe is null or { IsCompleted: true })
            {
                _probe = AskForIdAsync(topic);
                _firstProbe ??= _probe;
            }

            return _probe ?? Task.CompletedTask;
        }
    }

    /// <summary>As <see cref="Describe"/>, once the broker has had the time to show that it gives ids.</summary>
    public TopicState Identify(string topic)
    {
        _ = ProbeAsync(topic);
        _firstProbe?.Wait();
        return Describe(topic);
    }

    private static IOException Missing(string topic) => new($"the topic {topic} does not exist");

    private static AccessRefusedException Refusal(string topic) => new($"the broker refuses access to the topic {topic}; {Rights.Hint}");

    private Task<DescribeTopicsResult> DescribeAsync(string topic) =>
        clients.Administer(admin => admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic]), new() { RequestTimeout = Timeout }));

    private async Task AskForIdAsync(string topic)
    {
        try
        {
            await DescribeAsync(topic);
            HasController = true;
        }
        catch (KafkaException error)
        {
            HasController |= error is DescribeTopicsException;
        }
    }
}
