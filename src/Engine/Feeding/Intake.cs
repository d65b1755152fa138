using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages;

namespace Windstream.Engine.Feeding;

/// <summary>The workers that this node's windows can use, on all nodes together.</summary>
public sealed class ClusterCapacity
{
    public int Workers { get; set; }
}

/// <summary>The way into the pipeline for one ordered source. Each source needs its own.</summary>
public interface IIntake
{
    /// <summary>Ends when the record's windows have journalled it, or it has been refused.</summary>
    /// <param name="rebuilds">Whether it was taken before, into a journal that has been lost.</param>
    Task<FeedResult> TakeAsync(InputRecord record, bool rebuilds, CancellationToken cancel);
}

/// <summary>Takes a record only while few enough are waiting for their products, which is how a slow sink slows the source.</summary>
public sealed class Intake(
    Feeder feeder, RecordValidator validator, InputAccount account, IOptions<PipelineSettings> settings, ClusterCapacity capacity,
    QuietWindows quiet)
    : IIntake
{
    private readonly Queue<Task> _inFlight = new();

    public async Task<FeedResult> TakeAsync(InputRecord record, bool rebuilds, CancellationToken cancel)
    {
        if (record.Kind == Ticks.Kind)
        {
            return await feeder.FeedTickAsync(record, cancel);
        }

        if (validator.FindFaultInInput(record) is { } fault)
        {
            return FeedResult.Refused(fault);
        }

        while (_inFlight.Count >= settings.Value.InFlightLimit(capacity.Workers))
        {
            await _inFlight.Dequeue();
        }

        var result = await feeder.FeedAsync(record, record.ComputeIdentity(), rebuilds, cancel);
        _inFlight.Enqueue(result.Settled);
        quiet.Note(record, result.Settled);
        account.Count(CountOf(result));
        Metrics.RecordTaken(record);
        return result;
    }

    private static string CountOf(FeedResult result) => result switch
    {
        { IsOutsidePeriod: true } => "records_outside_period",
        { IsRepeat: true } => "repeated_records",
        _ => "records",
    };
}
