using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Windstream.Actors.Alone;
using Windstream.Actors.Clustering;
using Windstream.Actors.Clustering.Bootstrap;
using Windstream.Actors.Entities;
using Windstream.Actors.Journal;
using Windstream.Engine.Configuration;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;

namespace Windstream.Actors;

public static class ActorsRegistration
{
    public static IServiceCollection AddActorSettings(this IServiceCollection services) => services
        .AddSettings<ClusterSettings>("Cluster")
        .AddSettings<DatabaseSettings>("Database")
        .AddSettings<KubernetesSettings>("Kubernetes");

    /// <summary>A node in a cluster also needs one of the formations below.</summary>
    /// <param name="logLevel">The least level that Akka.NET logs.</param>
    public static IServiceCollection AddActors(this IServiceCollection services, NodePlan plan, LogLevel logLevel) => services
        .AddSingleton(plan)
        .AddSingleton<ScratchFolder>()
        .AddSingleton<ClusterNode>()
        .AddSingleton<IClusterNode>(provider => provider.GetRequiredService<ClusterNode>())
        .AddSingleton<IEntityClient>(provider => new EntityClient(
            () => provider.GetRequiredService<ActorRegistry>().Get<WindowActor>(), provider.GetRequiredService<ILogger>()))
        .AddAkka(plan.SystemName, (akka, provider) => AkkaSetup.Configure(akka, provider, logLevel));

    /// <summary>The node joins the seeds of its plan.</summary>
    public static IServiceCollection AddSeedFormation(this IServiceCollection services, NodePlan plan) =>
        services.AddSingleton<IClusterFormation>(new SeedFormation(plan.Cluster?.Seeds ?? []));

    /// <summary>The nodes that share a database find each other there, or through their seeds or Kubernetes if those are set.</summary>
    /// <exception cref="UsageException">The settings for Kubernetes cannot work here.</exception>
    public static IServiceCollection AddDatabaseFormation(this IServiceCollection services, NodePlan plan, KubernetesSettings kubernetes)
    {
        var usesKubernetes = !string.IsNullOrEmpty(kubernetes.PodSelector);
        if (usesKubernetes)
        {
            KubernetesCheck.Require(kubernetes, plan.Cluster);
        }

        return plan.Cluster is not { } cluster ? services : services.AddSingleton<IClusterFormation>(provider =>
        {
            var log = provider.GetRequiredService<ILogger>();
            var seeds = cluster.Seeds.Length > 0 ? new SeedFormation(cluster.Seeds) : null;
            var runName = provider.GetRequiredService<RunPolicy>().Name;
            var database = new DatabaseFormation(plan.Database!.ConnectionString, runName, log, seeds);
            return usesKubernetes ? new KubernetesFormation(kubernetes, cluster, database, log) : database;
        });
    }

    /// <summary>A service's state table, the health checks "cluster" and "journal", and their gauges.</summary>
    public static IServiceCollection AddServiceNode(this IServiceCollection services, NodePlan plan)
    {
        services.AddSingleton(plan.Configuration!).AddSingleton<IStateTable, SqlStateTable>();
        services.AddSingleton(plan.Database!).AddHostedService<JournalSize>().AddBackgroundService<JournalHealthCheck>();
        services.AddHealthChecks().AddCheck<ClusterNode>("cluster").AddCheck<JournalHealthCheck>("journal");
        return services;
    }
}
