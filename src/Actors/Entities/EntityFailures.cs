using System.Diagnostics;

namespace Windstream.Actors.Entities;

/// <summary>An entity that fails just stops, and whoever waits for it hears nothing. This is how they learn the cause.</summary>
internal static class EntityFailures
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static string? _latest;
    private static long _notedAt;

    /// <summary>The latest failure on this node, if it is recent.</summary>
    public static string? Recent => Stopwatch.GetElapsedTime(_notedAt) < Lifetime ? _latest : null;

    public static void Note(string failure)
    {
        _latest = failure;
        _notedAt = Stopwatch.GetTimestamp();
    }
}
