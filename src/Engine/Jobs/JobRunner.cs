using System.Diagnostics;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.References;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Jobs;

/// <summary>Runs a job through its chain and publishes the products. A job that fails at every attempt goes to the rejects.</summary>
public sealed class JobRunner(
    RunPolicy run, IOptions<PipelineSettings> settings, ChainCatalogue chains, RecordValidator validator, ReferenceStore references,
    ProductPublisher publisher, Spool spool, JobAttempts attempts, InputAccount account, ILogger log)
    : IJobRunner
{
    /// <summary>Half of the largest message between nodes.</summary>
    public const int MaxEmittedBytes = 8 << 20;

    public JobDone Run(Job job, CancellationToken stopping)
    {
        try
        {
            return Produce(job, stopping);
        }
        catch (FinishedBeforeException)
        {
            log.Noted(job.Window, "it had closed in the journal that was lost, so its final products stay as they are.");
            return job.Answer();
        }
        catch (Exception error) when (JobAttempts.IsFaultOfJob(error))
        {
            log.JobFailed(error, job.Number, job.Window);
            account.Reject(new($"{job.Window} job {job.Number}", [error.Message]) { Content = job.ToByteArray() }, stopping);
            Metrics.JobsSetAside.Add(1);
            attempts.Forget(job, stopping);
            return job.Answer();
        }
    }

    private static DateTime? TimeOrNull(long micros) => micros == 0 ? null : Micros.ToTime(micros);

    private static InputRecord WithStampsOf(Job job, InputRecord emitted)
    {
        var record = emitted.Clone();
        record.Version = InputRecord.CurrentVersion;
        record.ArrivalMicros = job.ArrivalMicros;
        record.Station = job.Station;
        record.TraceParent = job.TraceParent;
        if (job.HasReferenceHorizon)
        {
            record.ReferenceHorizon = job.ReferenceHorizon;
        }

        return record;
    }

    private JobDone Produce(Job job, CancellationToken stopping)
    {
        var window = WindowKey.Parse(job.Window);
        var chain = chains[window.Kind];
        var horizon = WaitForReferences(chain, job, stopping);
        var started = Stopwatch.GetTimestamp();
        using var span = Telemetry.StartSpan("work", job.TraceParent)?.SetTag("window", job.Window);
        var (output, products) = attempts.Run(job, () => Compute(chain, job, NewContext(window, horizon, stopping)), stopping);
        var emitted = output.Records.Select(record => WithStampsOf(job, record)).ToList();
        CheckEmitted(chain, emitted);
        Telemetry.RecordStage("work", started);

        Publish(job, output, products, stopping);
        UpdateSpool(window, output, stopping);

        // A publication counts its whole window again each time, so only the last one adds to the metrics.
        if (!job.HasRevision || job.Final)
        {
            Telemetry.RecordCounts(window.Satellite, window.Instrument, output.Counts);
        }

        foreach (var warning in output.Warnings)
        {
            account.Warn(warning);
        }

        var done = job.Answer();
        done.Result = new() { Payload = output.Result?.ToByteString() ?? ByteString.Empty, Counts = { output.Counts.ToDictionary() } };
        done.Emitted.AddRange(emitted);
        done.Rebuilds = job.Rebuild == Rebuild.UnderWay;
        return done;
    }

    // The regional cuts are encoded too, and so can fail in the same ways.
    private (JobOutput Output, List<CutProduct> Products) Compute(IChain chain, Job job, JobContext context)
    {
        var output = chain.Run(job, context);
        return (output, [.. output.Products.Where(product => run.Covers(product.Start, product.End)).Select(publisher.Cut)]);
    }

    private JobContext NewContext(WindowKey window, long? horizon, CancellationToken stopping) =>
        new(window, references.Before(horizon, stopping)) { ReadSpooled = name => spool.Read(window, name, stopping) };

    /// <returns>The position before which the job may use reference data, or null for all of it.</returns>
    private long? WaitForReferences(IChain chain, Job job, CancellationToken stopping)
    {
        long? horizon = job.HasReferenceHorizon ? job.ReferenceHorizon : null;
        references.WaitFor(horizon ?? 0, stopping);
        var seesLaterData = chain.FollowsReferences || settings.Value.Hindsight;
        return seesLaterData ? null : horizon;
    }

    private void CheckEmitted(IChain chain, List<InputRecord> records)
    {
        if (records.Sum(record => (long)record.CalculateSize()) > MaxEmittedBytes)
        {
            throw new InvalidOperationException($"it emits more than the limit of {MaxEmittedBytes >> 20} MB of records");
        }

        foreach (var record in records)
        {
            var fault = chain.Emits.Contains(record.Kind) ? validator.FindFault(record) : "its chain does not declare that kind";
            if (fault is not null)
            {
                throw new InvalidOperationException($"it emits a record of the kind '{record.Kind}' that is refused: {fault}");
            }
        }
    }

    private void Publish(Job job, JobOutput output, List<CutProduct> products, CancellationToken stopping)
    {
        var started = Stopwatch.GetTimestamp();
        using var span = Telemetry.Traces.StartActivity("sink");
        var reception = new Reception(job.Station, TimeOrNull(job.ObservedMicros), TimeOrNull(job.ArrivalMicros));
        foreach (var product in products)
        {
            publisher.Publish(product, reception, stopping, job.Rebuild);
        }

        foreach (var withdrawal in output.Withdrawals)
        {
            publisher.Withdraw(withdrawal, stopping);
        }

        foreach (var path in output.Finalised)
        {
            publisher.Finalise(path, stopping);
        }

        Telemetry.RecordStage("sink", started);
    }

    private void UpdateSpool(WindowKey window, JobOutput output, CancellationToken stopping)
    {
        foreach (var entry in output.Spooled)
        {
            // A window that a replay does not make would never empty its spool.
            var reader = entry.Window;
            if (run.IsNear(reader.Window.Start, reader.Window.End, chains[reader.Kind].ReachBeyondPeriod))
            {
                spool.Put(entry, stopping);
            }
        }

        if (output.EmptiesSpool)
        {
            spool.Empty(window, stopping);
        }
    }
}
