using System.Collections.Concurrent;
using System.Diagnostics;

namespace Windstream.Engine.Observability;

/// <summary>Work that has waited for too long.</summary>
/// <param name="What">What it waits for, as in "The output folder".</param>
public sealed record Stall(string What, string Cause, TimeSpan Duration);

/// <summary>All that this process is waiting for. Whatever can wait without end is entered here, so that it cannot do so unseen.</summary>
public static class Waits
{
    private static readonly ConcurrentDictionary<OngoingWait, bool> Ongoing = new();

    /// <summary>The wait lasts until it is disposed.</summary>
    public static OngoingWait Begin(string what, string cause)
    {
        var wait = new OngoingWait(what, cause, ended => Ongoing.TryRemove(ended, out _));
        Ongoing[wait] = true;
        return wait;
    }

    /// <summary>The longest wait for each thing, the longest first.</summary>
    public static List<Stall> LongerThan(TimeSpan limit) =>
    [
        .. Ongoing.Select(pair => pair.Key.Describe())
            .Where(stall => stall.Duration >= limit)
            .OrderByDescending(stall => stall.Duration)
            .DistinctBy(stall => stall.What),
    ];
}

public sealed class OngoingWait(string what, string cause, Action<OngoingWait> end) : IDisposable
{
    private readonly long _since = Stopwatch.GetTimestamp();

    /// <summary>The best that is known of why it goes on.</summary>
    public string Cause { get; set; } = cause;

    public void Dispose() => end(this);

    internal Stall Describe() => new(what, Cause, Stopwatch.GetElapsedTime(_since));
}
