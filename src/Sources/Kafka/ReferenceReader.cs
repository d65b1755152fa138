using System.Diagnostics;
using Confluent.Kafka;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Engine.References;

namespace Windstream.Sources.Kafka;

/// <summary>
/// Reads the whole reference topic on every node, however late it joins, and keeps only an index. A payload that has
/// left the cache is read again from its offset.
/// </summary>
public sealed class ReferenceReader(
    IServiceProvider services, KafkaClients clients, TopicDirectory directory, TopicNames topics, ReferenceStore store, RunPolicy run,
    InputAccount account, RetryPolicy retries, ILogger log)
{
    private const string Name = "The references topic";

    private static readonly TimeSpan PruneInterval = TimeSpan.FromMinutes(10);

    private readonly TopicPartition _partition = new(topics.References, 0);
    private readonly TaskCompletionSource _caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly OutageLog _outages = new(log);

    /// <summary>Ends when all that was in the topic at the start has been read.</summary>
    public Task CaughtUp => _caughtUp.Task;

    /// <param name="wanted">Chooses by kind.</param>
    public Task RunAsync(Func<string, bool> wanted, CancellationToken cancel)
    {
        store.Reach(0);
        var references = ActivatorUtilities.CreateInstance<TopicReferences>(services, wanted);
        return BlockingWork.Start(() => ReadUntilStopped(references, cancel));
    }

    private void ReadUntilStopped(TopicReferences references, CancellationToken cancel)
    {
        using var unread = new LastingFault(Name);
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                Read(references, unread, cancel);
            }
            catch (AccessRefusedException refusal) when (run.IsEndless)
            {
                unread.Report(refusal.Message);
                _outages.Failed(Name, refusal);
                cancel.WaitHandle.WaitOne(Polling.PauseAfterRefusal);
            }
        }
    }

    /// <summary>From the topic's start, until the process stops or the topic has been made again.</summary>
    private void Read(TopicReferences references, LastingFault unread, CancellationToken cancel)
    {
        references.Forget();
        var guard = new TopicGuard(directory, retries, retries.Execute("Kafka", () => directory.Describe(_partition.Topic), cancel));
        using var consumer = clients.NewConsumer();
        consumer.Assign(new TopicPartitionOffset(_partition, Offset.Beginning));
        var position = 0L;
        long? prunedAt = null;
        while (!cancel.IsCancellationRequested)
        {
            var result = consumer.Poll(TimeSpan.FromMilliseconds(250), account);
            guard.Look(hasRecord: result is not null, cancel);
            if (guard.IsReplaced || result?.Offset.Value < position)
            {
                ReportReplacement();
                return;
            }

            if (result is null)
            {
                unread.Report(prunedAt is null ? unread.Cause ?? $"nothing comes after offset {position}" : null);
                if (prunedAt is { } last && (store.IsAwaited || Stopwatch.GetElapsedTime(last) > PruneInterval))
                {
                    prunedAt = Prune(references, position, cancel);
                }

                continue;
            }

            unread.Report(null);
            position = result.IsPartitionEOF ? result.Offset.Value : result.Offset.Value + 1;
            if (!result.IsPartitionEOF)
            {
                references.Take(result, cancel);
            }
            else if (prunedAt is null)
            {
                prunedAt = Prune(references, position, cancel);
                _caughtUp.TrySetResult();
            }

            // Jobs wait until the masks of the archive are there too.
            if (prunedAt is not null)
            {
                store.Reach(position);
            }
        }
    }

    /// <returns>When it looked.</returns>
    private long Prune(TopicReferences references, long position, CancellationToken cancel)
    {
        var now = Stopwatch.GetTimestamp();
        var end = references.Prune(position, cancel);

        // A horizon beyond the end of the topic, as after it was made anew, must not hold a job for ever.
        var isAtEnd = end <= position;
        store.Reach(position, caughtUpAt: isAtEnd ? now : 0);
        return now;
    }

    private void ReportReplacement()
    {
        var problem = $"The topic {_partition.Topic} has been deleted and made again.";
        if (!run.IsEndless)
        {
            throw new IOException($"{problem} This replay cannot go on.");
        }

        Disruption.TopicReplaced.Report(log, $"{problem} Its forecasts and buoy reports are lost: ingest their files again.");
    }
}
