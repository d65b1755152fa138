using Windstream.Actors.Feeding;
using Windstream.Host.Chains;
using Windstream.Host.Observability;
using Windstream.Messages;

namespace Windstream.Host.Pipeline;

/// <summary>
/// The way into the pipeline for one ordered source. It takes a record only while few enough are waiting for their
/// products, which is how a slow sink slows the source.
/// </summary>
public sealed class Intake(Feeder feeder, ChainCatalogue chains, Account account, int recordsInFlight)
{
    private readonly Queue<Task> _inFlight = new();

    public async Task<Delivery> TakeAsync(InputRecord record, CancellationToken cancel)
    {
        if (chains.FindFault(record) is { } fault)
        {
            return new(Task.CompletedTask, false, fault);
        }

        while (_inFlight.Count >= recordsInFlight)
        {
            await _inFlight.Dequeue();
        }

        var delivery = await feeder.DeliverAsync(record, cancel);
        _inFlight.Enqueue(delivery.Settled);
        account.Count(delivery.IsRepeat ? "repeated_records" : "records");
        Metrics.RecordTaken(record);
        return delivery;
    }
}
