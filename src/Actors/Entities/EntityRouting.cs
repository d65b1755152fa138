using Akka.Cluster.Sharding;
using Windstream.Messages.Entities;

namespace Windstream.Actors.Entities;

/// <summary>Which entity a message is for. The number of shards must never change in a running cluster.</summary>
internal sealed class EntityRouting() : HashCodeMessageExtractor(maxNumberOfShards: 32)
{
    public override string? EntityId(object message) => message switch
    {
        WindowInput input => input.Window,
        AwaitSettled question => question.Window,
        AskLastArrival question => question.Window,
        Rest rest => rest.Window,
        OpenWindow or ForgetWindow or ListWindows => RosterActor.EntityId,
        _ => null,
    };
}
