namespace Windstream.Engine.Observability;

/// <summary>One of the <see cref="Waits"/> for a fault that is seen again and again in a loop. Safe to share between threads.</summary>
public sealed class LastingFault(string what) : IDisposable
{
    private readonly Lock _lock = new();
    private OngoingWait? _wait;

    /// <summary>Null while there is no fault.</summary>
    public string? Cause => _wait?.Cause;

    /// <param name="cause">Null when the fault is over.</param>
    public void Report(string? cause)
    {
        lock (_lock)
        {
            if (cause is null)
            {
                _wait?.Dispose();
                _wait = null;
                return;
            }

            _wait ??= Waits.Begin(what, cause);
            _wait.Cause = cause;
        }
    }

    public void Dispose() => Report(null);
}
