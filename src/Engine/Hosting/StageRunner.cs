using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;

namespace Windstream.Engine.Hosting;

/// <param name="Reason">How it differs.</param>
public sealed record StandbyNode(string Address, string Reason, bool IsSelf);

/// <summary>Whether all stages have started: the node has joined its cluster, and read the reference data that was there.</summary>
public sealed class StartupStatus
{
    public bool IsComplete { get; set; }

    /// <summary>The nodes that get no work, because they would make other products than those that have it.</summary>
    public IReadOnlyList<StandbyNode> Standby { get; set; } = [];

    /// <summary>Such a node still serves the API and the map. It counts as ready, or a rolling update would never go on.</summary>
    public bool IsStandingBy => Standby.Any(node => node.IsSelf);
}

/// <summary>
/// Runs the stages of a service. They start after the web server, so that probes are answered while they wait for a broker. They stop
/// before the actors, so that offsets are committed while the windows still answer.
/// </summary>
public sealed class StageRunner(
    IEnumerable<IServiceStage> stages, StartupStatus status, IHostApplicationLifetime lifetime, FatalErrors fatalErrors, ILogger log)
    : BackgroundService, IHostedLifecycleService
{
    private readonly List<Task> _running = [];

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        lifetime.StopApplication();
        var stopped = (ExecuteTask ?? Task.CompletedTask).WaitAsync(ShutdownBudget.Sources, cancellationToken);
        await stopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // The stages have had their time.
    public override Task StopAsync(CancellationToken cancellationToken) => base.StopAsync(new CancellationToken(canceled: true));

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await fatalErrors.WatchAsync(StartStagesAsync(lifetime.ApplicationStopping));
        await Task.WhenAll(_running);
    }

    private async Task StartStagesAsync(CancellationToken cancel)
    {
        await lifetime.WaitForStartAsync(cancel);
        foreach (var stage in stages)
        {
            await stage.StartAsync(cancel);
            _running.Add(fatalErrors.WatchAsync(Task.Run(() => stage.RunAsync(cancel), CancellationToken.None)));
        }

        status.IsComplete = true;
        log.Status("Ready.");
    }
}
