using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Windstream.Engine.Observability;

namespace Windstream.Engine.Hosting;

/// <summary>
/// Repeats a call to something outside the process until it works, and logs the outage. Where the run does not wait for outages,
/// the first one is fatal. A defect is tried <see cref="FailureKinds.MaxAttempts"/> times, and then thrown to the caller.
/// </summary>
public sealed class RetryPolicy(RunPolicy run, FailureKinds failures, FatalErrors fatalErrors, ILogger log)
{
    private readonly OutageLog _outages = new(log);

    public void Execute(string what, Action action, CancellationToken cancel) => Execute(
        what,
        () =>
        {
            action();
            return true;
        },
        cancel);

    /// <summary>Blocks the thread.</summary>
    /// <param name="what">Names the store or broker in the log, as in "The output folder".</param>
    public T Execute<T>(string what, Func<T> action, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using var wait = Waits.Begin(what, "it does not answer");
        return run.RetriesOutages ? Repeat(what, action, wait, cancel) : TryOnce(what, action);
    }

    private T TryOnce<T>(string what, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (failures.IsPassing(error))
        {
            fatalErrors.Report(new IOException($"{what} is unavailable: {error.Message}", error));
            throw new OperationCanceledException();
        }
    }

    private T Repeat<T>(string what, Func<T> action, OngoingWait wait, CancellationToken cancel)
    {
        var defects = 0;
        var result = Backoff.Pipeline.Execute(_ => Attempt(), cancel);
        _outages.Worked(what);
        return result;

        T Attempt()
        {
            try
            {
                return action();
            }
            catch (Exception error) when (failures.IsPassing(error))
            {
                Metrics.Retries.Add(1);
                wait.Cause = error.Message;
                _outages.Failed(what, error);
                throw new TryAgainException();
            }
            catch (Exception error) when (error is not (OperationCanceledException or PermanentFailureException))
            {
                defects++;
                if (defects == FailureKinds.MaxAttempts)
                {
                    throw;
                }

                throw new TryAgainException();
            }
        }
    }

    private sealed class TryAgainException : Exception;

    // A class of its own, so that a run which never retries does not load Polly.
    private static class Backoff
    {
        public static readonly ResiliencePipeline Pipeline = new ResiliencePipelineBuilder()
            .AddRetry(new RetryStrategyOptions
            {
                ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is TryAgainException),
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                Delay = TimeSpan.FromMilliseconds(125),
                MaxDelay = TimeSpan.FromSeconds(2),
            })
            .Build();
    }
}
