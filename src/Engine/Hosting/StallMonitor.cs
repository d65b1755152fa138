using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windstream.Engine.Observability;

namespace Windstream.Engine.Hosting;

/// <summary>Shows the <see cref="Waits"/> that have become too long in the log and the metrics.</summary>
public sealed class StallMonitor(IOptions<PipelineSettings> settings, ILogger log)
    : PeriodicService("The stall monitor", TimeSpan.FromSeconds(1), log)
{
    private const int MaxLabelLength = 200;

    private readonly ILogger _log = log;
    private readonly LogThrottle _logged = new(TimeSpan.FromMinutes(1));
    private Dictionary<string, string> _firstCauses = [];
    private Measurement<double>[] _measurements = [Measure(0, "nothing", "")];

    public IReadOnlyList<Stall> Stalls { get; private set; } = [];

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Telemetry.Meter.CreateObservableGauge(
            "windstream.stalled", () => _measurements, "s", "How long work has been waiting, once that is too long.");
        return base.StartAsync(cancellationToken);
    }

    protected override void Work(CancellationToken cancel)
    {
        var stalls = Waits.LongerThan(settings.Value.StallAfter);
        foreach (var stall in stalls.Where(stall => _logged.IsDue(stall.What)))
        {
            _log.Stalled(stall.What, (long)stall.Duration.TotalSeconds, stall.Cause);
        }

        foreach (var what in _firstCauses.Keys.Except(stalls.Select(stall => stall.What)))
        {
            _logged.Forget(what);
            _log.StallEnded(what);
        }

        // A label that followed the cause would make a new series, and so a new alert, at every change of its wording.
        _firstCauses = stalls.ToDictionary(stall => stall.What, stall => _firstCauses.GetValueOrDefault(stall.What, stall.Cause));
        _measurements =
        [
            Measure(0, "nothing", ""),
            .. stalls.Select(stall => Measure(stall.Duration.TotalSeconds, stall.What, _firstCauses[stall.What])),
        ];
        Stalls = stalls;
    }

    private static Measurement<double> Measure(double seconds, string what, string cause) =>
        new(Math.Round(seconds), new("what", Shorten(what)), new("cause", Shorten(cause)));

    private static string Shorten(string text) => text[..Math.Min(text.Length, MaxLabelLength)];
}
