using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Messages;

namespace Windstream.Engine.Jobs;

/// <summary>
/// Counts the attempts at a job's computation. One that ends the process leaves no trace of itself. So when a job comes round again,
/// each further attempt is entered in the store before it begins, and such attempts take turns, so that they do not share the blame.
/// </summary>
public sealed class JobAttempts(RunPolicy run, IProductStore store, RetryPolicy retries, FailureKinds failures, ILogger log) : IDisposable
{
    public const string Folder = "state/attempts";

    private const string StoreName = "The output folder";
    private const int Version = 1;

    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>The others come from the node, or from the state that it was started with.</summary>
    public static bool IsFaultOfJob(Exception error) =>
        error is not (OperationCanceledException or DllNotFoundException or FinishedBeforeException);

    /// <exception cref="Exception">That of the last attempt.</exception>
    public T Run<T>(Job job, Func<T> compute, CancellationToken stopping)
    {
        using var wait = Waits.Begin("A job", $"job {job.Number} of {job.Window} has not ended");
        if (job.IsRepeated && run.IsDurable)
        {
            return InTurn(() => RunOnRecord(job, compute, stopping), stopping);
        }

        try
        {
            return compute();
        }
        catch (Exception error) when (IsFaultOfJob(error))
        {
            // Memory that several jobs have exhausted together may do for each alone.
            return InTurn(() => Repeat(job, compute, error, stopping), stopping);
        }
    }

    /// <summary>For a job that is safely in the rejects.</summary>
    public void Forget(Job job, CancellationToken stopping) => retries.Execute(StoreName, () => store.Delete(KeyOf(job)), stopping);

    public void Dispose() => _turn.Dispose();

    private static string KeyOf(Job job) =>
        $"{Folder}/{InformationFile.Sha256(Encoding.UTF8.GetBytes(job.Answer().Identity()))[..32]}.json";

    private T InTurn<T>(Func<T> compute, CancellationToken stopping)
    {
        _turn.Wait(stopping);
        try
        {
            return compute();
        }
        finally
        {
            _turn.Release();
        }
    }

    private T RunOnRecord<T>(Job job, Func<T> compute, CancellationToken stopping)
    {
        // Without an entry, it was either running or only waiting when its node stopped. That counts as one attempt.
        var before = retries.Execute(StoreName, () => (int?)InformationFile.Decode(store.ReadAllBytes(KeyOf(job)))?["attempts"], stopping);
        var attempt = (before ?? 1) + 1;
        if (attempt > FailureKinds.MaxAttempts)
        {
            throw new InvalidOperationException(
                $"its node stopped during each of {before} attempts, as after an abort or for lack of memory");
        }

        var entry = new JsonObject { ["version"] = Version, ["window"] = job.Window, ["job"] = job.Number, ["attempts"] = attempt };
        retries.Execute(StoreName, () => store.Put(KeyOf(job), InformationFile.Encode(entry)), stopping);

        // An orderly stop is not the job's doing, and may end the process before the job.
        using var onStop = stopping.Register(() => TryDelete(job));
        T result;
        try
        {
            result = compute();
        }
        catch (Exception error) when (!IsFaultOfJob(error))
        {
            TryDelete(job);
            throw;
        }
        catch (Exception error)
        {
            result = Repeat(job, compute, error, stopping);
        }

        Forget(job, stopping);
        return result;
    }

    private T Repeat<T>(Job job, Func<T> compute, Exception first, CancellationToken stopping)
    {
        var last = first;
        for (var attempt = 2; ; attempt++)
        {
            log.Warned($"Job {job.Number} of {job.Window} failed and is tried again: {last.Message}");
            try
            {
                return failures.IsPassing(last) ? retries.Execute("A job's working space", compute, stopping) : compute();
            }
            catch (Exception error) when (IsFaultOfJob(error) && attempt < FailureKinds.MaxAttempts)
            {
                last = error;
            }
        }
    }

    private void TryDelete(Job job)
    {
        try
        {
            store.Delete(KeyOf(job));
        }
        catch (Exception error) when (failures.IsPassing(error))
        {
            // The job then has one attempt less.
        }
    }
}
