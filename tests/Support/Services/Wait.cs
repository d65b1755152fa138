using System.Diagnostics;

namespace Windstream.Tests.Support;

internal static class Wait
{
    // Only a guard against a hang; no test measures speed.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    /// <param name="explain">What was waited for and what was found, should it never hold.</param>
    public static void Until(Func<bool> condition, Func<string> explain)
    {
        for (var started = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(40))
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
            {
                throw new TimeoutException(explain());
            }
        }
    }
}
