using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Host.Catalogue;
using Windstream.Host.Configuration;
using Windstream.Host.Observability;
using Windstream.Host.Pipeline;
using Windstream.Host.Serving;
using Windstream.Sinks.Files;

namespace Windstream.Host.Dissemination;

/// <summary>Deletes what is old, when an age is set. Every node does, and two at once do no harm.</summary>
public sealed class RetentionPart(Settings settings) : IServicePart
{
    public void AddServices(WebApplicationBuilder builder, NodePlan plan)
    {
        if (settings.Get<RetentionSettings>() != new RetentionSettings())
        {
            builder.Services.AddHostedService<Sweeper>();
        }
    }

    private sealed class Sweeper(Settings settings, OutputFolder folder, ProductCatalogue catalogue, ILogger log)
        : Chore("Retention", TimeSpan.FromMinutes(10), log)
    {
        private readonly ILogger _log = log;

        protected override void Work(CancellationToken cancel)
        {
            var kept = settings.Get<RetentionSettings>();
            DateTime Before(double? days) => (days ?? kept.Days) is { } age ? DateTime.UtcNow.AddDays(-age) : DateTime.MinValue;

            var sweep = new RetentionSweep(folder, cancel);
            sweep.Products(Before(kept.Days), Before(kept.RegionDays));
            sweep.Files("superseded", Before(kept.Days));
            sweep.Files("rejects", Before(kept.RejectDays));
            sweep.Files("timeliness", Before(kept.TimelinessDays));
            if (sweep.Deleted > 0)
            {
                catalogue.Wake();
                var summary = $"deleted {sweep.Deleted} old files.";
                _log.Noted("Retention", summary);
            }

            if (sweep.Failure is not null)
            {
                _log.Warned($"Retention cannot delete everything that is old: {sweep.Failure}");
            }
        }
    }
}
