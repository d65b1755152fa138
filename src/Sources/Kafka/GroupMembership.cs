using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>Whether the service's consumer has got into its group and can read. The client by itself would wait in silence.</summary>
public sealed class GroupMembership(KafkaClients clients) : IDisposable
{
    private readonly LastingFault _waiting = new("The consumer group");

    /// <summary>Why the broker does not let it read, or null.</summary>
    public string? Refusal { get; private set; }

    public void Joining() => _waiting.Report(Refusal ?? $"the broker has not taken this node into the group {clients.Group}");

    public void Refused(string cause)
    {
        Refusal = cause;
        _waiting.Report(cause);
    }

    /// <summary>It has heard from one of its partitions, or has been told that it gets none.</summary>
    public void Reading()
    {
        Refusal = null;
        _waiting.Report(null);
    }

    public void Dispose() => _waiting.Dispose();
}
