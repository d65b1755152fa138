using System.Runtime.ExceptionServices;

namespace Windstream.Host.Pipeline;

/// <summary>Ends a command from anywhere in it: gracefully on a signal, or with the first failure that nothing can mend.</summary>
public sealed class Lifetime : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private Exception? _failure;

    public CancellationToken Stopping => _stopping.Token;

    public void Stop() => _ = _stopping.CancelAsync();

    public void Fail(Exception failure)
    {
        if (!_stopping.IsCancellationRequested)
        {
            Interlocked.CompareExchange(ref _failure, failure, null);
            Stop();
        }
    }

    /// <summary>Lets a task run on its own. Its failure is the command's.</summary>
    public async Task WatchAsync(Task task)
    {
        try
        {
            await task;
        }
        catch (OperationCanceledException)
        {
            // Whoever cancelled it knows.
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    public void ThrowIfFailed()
    {
        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }
    }

    public void Dispose() => Stop();
}
