using Akka.Actor;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Feeding;
using Windstream.Engine.Observability;
using Windstream.Messages.Entities;

namespace Windstream.Actors.Entities;

/// <summary>Talks to the entities. A shard may lose a message without a trace, so every request is repeated until it is answered.</summary>
/// <param name="findRegion">Called at the first message, since the client is made before the actor system has started.</param>
internal sealed class EntityClient(Func<IActorRef> findRegion, ILogger log) : IEntityClient
{
    // By then the cluster has had the time to move a lost node's windows.
    private const int AttemptsBeforeLogging = 8;

    // Far longer than the pauses, so that a slow journal is not mistaken for a lost message for ever.
    private static readonly TimeSpan AttemptLifetime = TimeSpan.FromSeconds(20);

    private readonly LogThrottle _logged = new(TimeSpan.FromMinutes(1));
    private readonly EntityRouting _routing = new();

    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan LaterPause { get; init; } = TimeSpan.FromSeconds(3);

    private IActorRef Region => field ??= findRegion();

    public void Tell(IMessage message) => Region.Tell(message, ActorRefs.NoSender);

    public async Task<TAnswer> AskAsync<TAnswer>(IMessage request, CancellationToken cancel)
    {
        var answer = new TaskCompletionSource<TAnswer>(TaskCreationOptions.RunContinuationsAsynchronously);
        var entity = _routing.EntityId(request);
        var what = request is AwaitSettled ? "A window's work" : "A window's answer";
        using var wait = Waits.Begin(what, $"{entity} has not answered");
        for (var attempt = 1; ; attempt++)
        {
            _ = AttemptAsync(Region.Ask<TAnswer>(request, AttemptLifetime, CancellationToken.None), answer);
            try
            {
                return await answer.Task.WaitAsync(attempt == 1 ? FirstPause : LaterPause, cancel);
            }
            catch (TimeoutException)
            {
                // Asking again also wakes an entity that was on a node that has died.
                wait.Cause = Explain(request, entity);
                if (attempt >= AttemptsBeforeLogging && _logged.IsDue(what))
                {
                    log.Warned($"Still asking after {attempt} attempts: {wait.Cause}");
                }
            }
        }
    }

    private static string Explain(IMessage request, string? entity)
    {
        var waiting = request is AwaitSettled ? $"the products of {entity} are not yet written" : $"{entity} does not answer";
        return EntityFailures.Recent is { } failure ? $"{waiting}; {failure}" : waiting;
    }

    /// <summary>The answer to any attempt will do. An attempt that fails is followed by another.</summary>
    private static async Task AttemptAsync<TAnswer>(Task<TAnswer> attempt, TaskCompletionSource<TAnswer> answer)
    {
        await ((Task)attempt).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (attempt.IsCompletedSuccessfully)
        {
            answer.TrySetResult(await attempt);
        }
    }
}
