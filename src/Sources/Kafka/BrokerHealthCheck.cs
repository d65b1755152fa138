using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;

namespace Windstream.Sources.Kafka;

/// <summary>Healthy while the observations topic is there, and the broker lets this node read it.</summary>
internal sealed class BrokerHealthCheck(TopicDirectory directory, TopicNames names, GroupMembership membership, ILogger log)
    : DependencyProbe("The broker", log)
{
    protected override string? FindFault()
    {
        try
        {
            var exists = directory.CountPartitions(names.Observations) > 0;
            return exists ? membership.Refusal : $"the topic {names.Observations} does not exist";
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }
}
