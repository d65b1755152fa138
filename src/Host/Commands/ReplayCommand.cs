using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Windstream.Actors;
using Windstream.Actors.Clustering;
using Windstream.Actors.Journal;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Engine.Hosting;
using Windstream.Host.Observability;
using Windstream.Host.Output;
using Windstream.Host.Wiring;
using Windstream.Sinks.Folder;
using Windstream.Sources.Files;
using Windstream.Sources.Replaying;
using Windstream.Sources.Settings;

namespace Windstream.Host.Commands;

internal sealed partial class ReplayCommand
{
    private readonly Option<string> _kafka =
        new("--kafka") { Description = "The brokers, as host:port,host:port.", HelpName = "HOSTS", Required = true };

    private readonly Option<string> _run =
        new("--run")
        {
            Description = "Names the replay's state and topics. The same name and --out resume it.",
            HelpName = "NAME",
            Required = true,
        };

    public Command Declare()
    {
        var command = new Command("replay", "Reprocess what the topics hold, beside the live service.")
        {
            _kafka, _run, CommonOptions.Out, CommonOptions.From, CommonOptions.To, CommonOptions.Model, CommonOptions.Buoy,
            CommonOptions.Format, CommonOptions.Derive,
        };
        command.SetAction(ReplayAsync);
        return command;
    }

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex RunName();

    /// <summary>A folder that holds another run's products gets a folder for this replay inside it.</summary>
    private static FolderStore ChooseStore(string output, string run, string name)
    {
        var given = new FolderStore(output, durable: true);
        if (OutputOwner.TryClaim(given, run))
        {
            return given;
        }

        var inside = Path.Combine(output, "replays", name);
        var own = new FolderStore(inside, durable: true);
        return OutputOwner.TryClaim(own, run) ? own : throw new UsageException($"{inside} holds the products of another run.");
    }

    // The seeds and the port of the live cluster may be in a shared settings file, and a replay must not use them.
    private static ClusterSettings? ClusterFor(ClusterSettings cluster, ReplaySettings replay) => replay switch
    {
        { Assist: { } leader } => cluster with { Port = replay.Port, Seeds = [leader] },
        { Port: > 0 } => cluster with { Port = replay.Port, Seeds = [$"{cluster.Host}:{replay.Port}"] },
        { Assistants: > 0 } => throw new UsageException("Setting Replay:Assistants needs Replay:Port."),
        _ => null,
    };

    private static ReplayRequest Describe(IServiceProvider app, RunPolicy run, ProductOptions products, List<Arrival> references)
    {
        var hindsight = app.GetSettings<PipelineSettings>().Hindsight;
        var given = app.GetRequiredService<GivenSettings>();
        return new(
            ReplayRequest.FingerprintOf(run, products.Formats, hindsight, given, references, (int)products.Derived),
            ReplayRequest.ContentsOf(references, ProductSettings.Of(app)));
    }

    private async Task<int> ReplayAsync(ParseResult parsed)
    {
        var started = Stopwatch.GetTimestamp();
        using var app = parsed.LoadApplication();
        var name = parsed.GetRequiredValue(_run);
        var products = parsed.ReadProducts();
        var run = RunPolicy.Replay with { Name = $"replay-{name}", Period = parsed.ReadPeriod() };
        if (!RunName().IsMatch(name))
        {
            throw new UsageException("--run takes up to 64 letters, digits, '.', '_' and '-'.");
        }

        var references = parsed.ListReferenceFiles();
        var leads = app.GetSettings<ReplaySettings>().Assist is null;
        var cluster = ClusterFor(app.GetSettings<ClusterSettings>(), app.GetSettings<ReplaySettings>());
        var store = ChooseStore(parsed.ReadOut(), run.Name, name);
        using var state = leads ? new StateFolder(Path.Combine(store.Location, "state")) : null;
        var request = Describe(app, run, products, references);
        var node = new NodePlan
        {
            SystemName = "windstream-replay",
            Database = state is null ? null : Database.Sqlite(state.PathOf("replay.db")),
            Cluster = cluster,
            Configuration = Configurations.Of(app, products, store, ("period", run.Period), ("files", request.AllContents)),
            KeepsWindows = leads,
        };
        var saved = ReplayProgress.Load(store);
        if (saved is not null && request.FindDifferenceFrom(saved) is { } difference)
        {
            throw new UsageException(
                $"The replay '{name}' in {store.Location} began with {difference}. Repeat those and --derive, or choose another --run.");
        }

        using var terminal = new Terminal();
        var builder = Hosts.NewBuilder(app, products, terminal);
        builder.Services.AddPipeline(app, run, store, node).AddSeedFormation(node).AddTopics(app, parsed.GetRequiredValue(_kafka), name);
        using var host = builder.Build();
        var replay = host.Services.GetRequiredService<Replay>();
        IReadOnlyDictionary<string, long> counts = new Dictionary<string, long>();
        var finished = await host.RunWhileAsync(async cancel =>
        {
            await host.Services.GetRequiredService<IHostApplicationLifetime>().WaitForStartAsync(cancel);
            await replay.PrepareAsync(references, replacesForecasts: references.Exists(file => file.Role == InputRole.Model), cancel);
            if (leads)
            {
                await terminal.WithProgressAsync("Replaying", async show => counts = await replay.LeadAsync(saved, request, show, cancel));
            }
            else
            {
                await replay.AssistAsync(cancel);
            }
        });
        if (!finished)
        {
            throw new IOException("Interrupted. The same command resumes the replay.");
        }

        var summary = new Summary(host.Services, counts);
        return leads ? summary.SaveAndPrint(Stopwatch.GetElapsedTime(started)) : summary.Print("The leading process has ended.");
    }
}
