using Akka.Actor;

namespace Windstream.Actors.Workers;

/// <summary>Asks a dispatcher for the number of jobs that it has not yet confirmed.</summary>
internal sealed record CountJobs;

internal static class JobDrain
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    /// <summary>Ends when the dispatcher has no job left, or the time is up.</summary>
    public static async Task WaitAsync(IActorRef dispatcher, TimeSpan limit)
    {
        using var patience = new CancellationTokenSource(limit);
        try
        {
            // The end of one job may bring another, once its window has journalled it.
            for (var idle = 0; idle < 3;)
            {
                await Task.Delay(Interval, patience.Token);
                var jobs = await dispatcher.Ask<int>(new CountJobs(), patience.Token);
                idle = jobs == 0 ? idle + 1 : 0;
            }
        }
        catch (OperationCanceledException)
        {
            // The windows keep the rest for the next node.
        }
    }
}
