using Microsoft.Extensions.DependencyInjection;
using Windstream.Actors;
using Windstream.Actors.Admission;
using Windstream.Engine.Decoding;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Sources.Files;
using Windstream.Sources.Kafka;
using Windstream.Sources.Watching;

namespace Windstream.Host.Wiring;

/// <summary>What <c>serve</c> reads from.</summary>
/// <param name="Folder">The folder of <c>--watch</c>.</param>
/// <param name="Ledger">The file that remembers what was taken from it.</param>
internal sealed record ServiceInput(string? Folder, string? Ledger, string[] Models, string[] Buoys, bool UsesKafka);

internal static class ServiceStages
{
    /// <summary>
    /// Results depend on this order. A member of the cluster is given jobs at once, so it reads the reference data before it joins,
    /// and observations only after that.
    /// </summary>
    public static void AddStages(this IServiceCollection services, ServiceInput input)
    {
        services.AddSingleton<IServiceStage, NodeAdmission>();

        // One loop for each role, since a folder may be given for both.
        foreach (var roots in WatchRoot.List(input.Models, input.Buoys, []).GroupBy(root => root.Role))
        {
            services.AddWatchStage(provider => new([.. roots], null, provider.GetRequiredService<LocalFeeds>().ForReferences()));
        }

        if (input.UsesKafka)
        {
            services.AddSingleton<IServiceStage, ReferenceTopicStage>();
        }

        services.AddSingleton<IServiceStage>(provider => provider.GetRequiredService<ClusterNode>());
        if (input.Folder is { } folder)
        {
            services.AddWatchStage(provider => new([new(folder, InputRole.Any)], input.Ledger, ObservationFeed(provider, input))
            {
                Excluded = provider.GetRequiredService<IProductStore>().Location,
            });
        }

        if (input.UsesKafka)
        {
            services.AddSingleton<IServiceStage, GroupConsumer>();
            services.AddSingleton<ITickLog>(provider => provider.GetRequiredService<KafkaTarget>());
        }
        else
        {
            services.AddSingleton<ITickLog, LocalTickLog>().AddSingleton<WatchCheckpoint>();
        }

        services.AddSingleton<IServiceStage, Ticker>();
        services.AddSingleton<IServiceStage, StoppedStreams>();
        services.AddSingleton<IServiceStage>(provider => provider.GetRequiredService<WindowRefresher>());
        services.AddHostedService<StageRunner>();
    }

    private static void AddWatchStage(this IServiceCollection services, Func<IServiceProvider, WatchPlan> plan) =>
        services.AddSingleton<IServiceStage>(provider => new WatchStage(
            provider, () => plan(provider) with { Withdraw = provider.GetRequiredService<ReferenceLoader>().WithdrawFile }));

    // With Kafka, a watched folder feeds the topics, as ingest does.
    private static FileFeed ObservationFeed(IServiceProvider provider, ServiceInput input) => input.UsesKafka
        ? ActivatorUtilities.CreateInstance<FileFeed>(provider, provider.GetRequiredService<KafkaTarget>())
        : provider.GetRequiredService<LocalFeeds>().ForObservations(joined: Task.CompletedTask);
}
