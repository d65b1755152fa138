using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Actors;
using Windstream.Actors.Clustering;
using Windstream.Actors.Clustering.Bootstrap;
using Windstream.Actors.Journal;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Accounting;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Host.Output;
using Windstream.Host.Wiring;
using Windstream.Sinks.Folder;
using Windstream.Sinks.Retention;
using Windstream.Sinks.Wis;
using Windstream.Sources;
using Windstream.Sources.Files;
using Windstream.Sources.Inputs;
using Windstream.Sources.Kafka;
using Windstream.Web;
using Windstream.Web.Catalogue;
using Windstream.Web.Health;
using Windstream.Web.Http;

namespace Windstream.Host.Commands;

internal sealed class ServeCommand
{
    private readonly Option<string> _watch =
        new("--watch") { Description = "Take the files that arrive in this folder.", HelpName = "DIR" };
    private readonly Option<string> _kafka =
        new("--kafka") { Description = "Read the topics of these brokers, as host:port,host:port.", HelpName = "HOSTS" };

    private readonly Option<string> _database = new("--database")
    {
        Description = "PostgreSQL for the journal. Nodes that share it and --kafka form one cluster. Default: SQLite under DIR/state.",
        HelpName = "CONNECTION",
    };

    private readonly Option<string> _urls =
        new("--urls") { Description = $"Where to listen. Default: {ListenUrls.DefaultUrl}, or a free port.", HelpName = "URL" };

    public Command Declare()
    {
        var command = new Command("serve", "Run as a service, on a watched folder or on Kafka.")
        {
            CommonOptions.Out, _watch, _kafka, _database, CommonOptions.Model, CommonOptions.Buoy, CommonOptions.Format,
            CommonOptions.Derive, _urls,
        };
        command.SetAction(ServeAsync);
        return command;
    }

    private static void CheckPaths(string? watch, string output, string[] references)
    {
        InputPaths.Expand(references);
        if (watch is not null && InputPaths.IsAtOrBelow(Directory.CreateDirectory(watch).FullName, output))
        {
            throw new UsageException("--watch must be a folder outside --out.");
        }
    }

    private static string IfGiven(bool isGiven) => isGiven ? "given" : "";

    private static void AddRetention(IServiceCollection services, RetentionSettings retention)
    {
        if (retention == new RetentionSettings())
        {
            return;
        }

        services.AddHostedService(provider =>
        {
            Action listAgain = provider.GetRequiredService<ProductCatalogue>().RunSoon;
            return ActivatorUtilities.CreateInstance<RetentionService>(provider, listAgain);
        });
    }

    private async Task<int> ServeAsync(ParseResult parsed)
    {
        using var app = parsed.LoadApplication();
        var watch = parsed.GetValue(_watch);
        var usesKafka = parsed.GetValue(_kafka) is not null;
        var products = parsed.ReadProducts();
        var models = parsed.GetValue(CommonOptions.Model) ?? [];
        var buoys = parsed.GetValue(CommonOptions.Buoy) ?? [];
        var store = new FolderStore(parsed.ReadOut(), durable: true);
        var connection = parsed.GetValue(_database) ?? app.GetSettings<DatabaseSettings>().Connection;
        var database = string.IsNullOrEmpty(connection) ? null : Database.Parse(connection);
        var cluster = app.GetSettings<ClusterSettings>();
        var isClustered = usesKafka && database is { IsShared: true };
        if (watch is null && !usesKafka)
        {
            throw new UsageException("serve needs --watch DIR, --kafka HOSTS, or both.");
        }

        if (cluster.Seeds.Length > 0 && !isClustered)
        {
            throw new UsageException("Setting Cluster:Seeds: a cluster needs --kafka and a PostgreSQL --database.");
        }

        var modelPaths = ModelPath.Parse(models);
        var modelNames = string.Concat(modelPaths.Select(path => path.Model.Prefix).Distinct());
        CheckPaths(watch, store.Location, [.. modelPaths.Select(model => model.Path), .. buoys]);
        OutputOwner.Take(store, RunPolicy.Service.Name);
        var hasLocalState = watch is not null || database is null;
        using var state = hasLocalState ? new StateFolder(Path.Combine(store.Location, "state")) : null;
        var kafka = app.GetSettings<KafkaSettings>();
        var node = new NodePlan
        {
            Database = database ?? Database.Sqlite(state!.PathOf("journal.db")),
            Cluster = isClustered ? cluster : null,
            Configuration = Configurations.Of(
                app, products, store, ("--model", modelNames + IfGiven(models.Length > 0)), ("--buoy", IfGiven(buoys.Length > 0)),
                ("Kafka:Group", kafka.Group ?? kafka.Prefix), ("Wis:Broker", IfGiven(app.GetSettings<WisSettings>().Broker?.Length > 0))),
        };

        await using var host = Build(parsed, app, products, store, node, new(watch, state?.PathOf("files.db"), models, buoys, usesKafka));
        host.CheckChains();
        store.RemoveAbandonedFiles();
        ForecastMetrics.Observe(host.Services.GetRequiredService<ReferenceStore>());
        if (usesKafka && models.Length + buoys.Length > 0)
        {
            host.Services.GetRequiredService<InputAccount>().Warn(
                "The files of --model and --buoy are not in the topics, so every node and every replay needs them too. "
                + "Sending them through ingest avoids that.");
        }

        await host.RunUntilStoppedAsync();
        return ExitCode.Done;
    }

    private WebApplication Build(
        ParseResult parsed, IServiceProvider app, ProductOptions products, FolderStore store, NodePlan node, ServiceInput input)
    {
        var builder = Hosts.NewWebBuilder(app, products, terminal: null, parsed.GetValue(_urls));
        var services = builder.Services
            .AddPipeline(app, RunPolicy.Service, store, node)
            .AddSingleton<ITimelinessLog>(new FolderTimelinessLog(store))
            .AddHostedService<NativeHeap>()
            .AddReadiness()
            .AddServiceNode(node);
        if (parsed.GetValue(_kafka) is { } brokers)
        {
            services.AddTopics(app, brokers).AddConsumerGroup();
        }

        builder.AddWeb(app.GetSettings<ApiSettings>());
        services.AddDatabaseFormation(node, app.GetSettings<KubernetesSettings>());
        AddRetention(services, app.GetSettings<RetentionSettings>());
        new WisRegistration(app.GetSettings<WisSettings>(), app.GetSettings<ApiSettings>()).AddTo(builder);
        services.AddStages(input);

        var host = builder.BuildWithProbes();
        host.MapReadiness();
        host.MapWeb();
        return host;
    }
}
