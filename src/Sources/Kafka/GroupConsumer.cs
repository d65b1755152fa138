using Confluent.Kafka;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;

namespace Windstream.Sources.Kafka;

/// <summary>The service's member of the consumer group. It starts afresh whenever its client can no longer be trusted.</summary>
public sealed class GroupConsumer(
    IServiceProvider services, KafkaClients clients, TopicDirectory directory, TopicNames names, GroupMembership membership,
    WindowCloser windows, RetryPolicy retries, ILogger log)
    : IServiceStage
{
    private readonly OutageLog _outages = new(log);
    private bool _hasWindows;

    public async Task StartAsync(CancellationToken cancel)
    {
        var open = await windows.ListOpenAsync(cancel);
        _hasWindows = open.Count > 0;
        await BlockingWork.Start(() => retries.Execute("The consumer group", AskForOffsets, cancel));
    }

    public Task RunAsync(CancellationToken cancel) => BlockingWork.Start(() =>
    {
        while (!cancel.IsCancellationRequested)
        {
            Consume(cancel);
        }
    });

    // Where the broker will not name the group's coordinator, a question only times out. The reason waits to be polled.
    private static bool WasRefused(IConsumer<byte[], byte[]> consumer)
    {
        try
        {
            consumer.Consume(TimeSpan.FromMilliseconds(100));
            return false;
        }
        catch (ConsumeException error)
        {
            return error.Error.Code == ErrorCode.GroupAuthorizationFailed;
        }
    }

    // A node that may not even do this must never be ready.
    private void AskForOffsets()
    {
        using var consumer = clients.NewConsumer();
        try
        {
            consumer.Committed([new(names.Observations, 0)], Polling.QueryTimeout);
        }
        catch (KafkaException error) when (error.Error.Code == ErrorCode.GroupAuthorizationFailed || WasRefused(consumer))
        {
            var refusal = new AccessRefusedException($"the broker refuses access to the group {clients.Group}; {Rights.Hint}");
            membership.Refused(refusal.Message);
            throw refusal;
        }
    }

    private void Consume(CancellationToken cancel)
    {
        membership.Joining();
        var topic = retries.Execute("Kafka", () => directory.Identify(names.Observations), cancel);
        try
        {
            ActivatorUtilities.CreateInstance<GroupSession>(services, topic, _hasWindows, cancel).Run();
        }
        catch (AccessRefusedException refusal)
        {
            membership.Refused(refusal.Message);
            _outages.Failed($"The consumer group {clients.Group}", refusal);
            cancel.WaitHandle.WaitOne(Polling.PauseAfterRefusal);
        }
    }
}
