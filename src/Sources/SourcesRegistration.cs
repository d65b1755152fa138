using Confluent.Kafka;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Sources.Decoding;
using Windstream.Sources.Files;
using Windstream.Sources.Inputs;
using Windstream.Sources.Isolation;
using Windstream.Sources.Kafka;
using Windstream.Sources.Replaying;
using Windstream.Sources.Watching;

namespace Windstream.Sources;

public static class SourcesRegistration
{
    /// <summary>The decoding of files, and the settings of all sources. The decoders themselves come from the chains.</summary>
    public static IServiceCollection AddDecoding(this IServiceCollection services) => services
        .AddSettings<InputSettings>("Input")
        .AddSettings<WatchSettings>("Watch")
        .AddSettings<KafkaSettings>("Kafka")
        .AddSettings<ReplaySettings>("Replay")
        .AddTransient<FileDecoder>()
        .AddSingleton<DecoderOptions>();

    /// <summary>Lets files feed the pipeline of this process.</summary>
    public static IServiceCollection AddFileSources(this IServiceCollection services) =>
        services.AddSingleton<ReferenceFiles>().AddSingleton<FileRebuild>().AddSingleton<LocalFeeds>();

    /// <summary>The clients, and all that reads the topics or produces input to them. Nothing connects until it is used.</summary>
    /// <param name="replay">The name of a replay, which has output topics of its own.</param>
    public static IServiceCollection AddKafka(this IServiceCollection services, string brokers, string? replay = null) => services
        .AddSingleton(provider => new TopicNames(provider.GetSettings<KafkaSettings>().Prefix, replay))
        .AddSingleton(provider => ActivatorUtilities.CreateInstance<KafkaClients>(provider, brokers, provider.GetSettings<KafkaSettings>()))
        .AddSingleton(new PassingFailure(typeof(KafkaException)))
        .AddSingleton<TopicDirectory>()
        .AddSingleton<KafkaTopics>()
        .AddHostedService<TopicKeeper>()
        .AddTransient<OffsetQueries>()
        .AddSingleton<RecordProducer>()
        .AddSingleton<KafkaTarget>()
        .AddSingleton<ReferenceFetcher>()
        .AddSingleton<MaskArchive>()
        .AddSingleton<ExpiredReferences>()
        .AddSingleton<ReferenceReader>()
        .AddSingleton<PartitionLanes>()
        .AddSingleton<ReplayReader>()
        .AddSingleton<Replay>();

    /// <summary>What a service needs to read as a member of its group, and the health check "broker".</summary>
    public static IServiceCollection AddConsumerGroup(this IServiceCollection services)
    {
        services.AddSingleton<GroupMembership>().AddSingleton<ReadPositions>().AddSingleton<GroupProgress>();
        services.AddBackgroundService<LagGauge>();
        services.AddBackgroundService<BrokerHealthCheck>().AddHealthChecks().AddCheck<BrokerHealthCheck>("broker");
        return services;
    }
}
