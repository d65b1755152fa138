using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using Windstream.Actors.Entities;
using Windstream.Actors.Feeding;
using Windstream.Actors.Workers;

namespace Windstream.Actors;

/// <summary>Registers the actors of the one pipeline, whether it has one node or many.</summary>
public static class PipelineHosting
{
    /// <summary>The cluster role of the nodes that keep entities. A node without it only works.</summary>
    public const string WindowsRole = "windows";

    public static AkkaConfigurationBuilder WithPipeline(this AkkaConfigurationBuilder builder, PipelineOptions options) => builder
        .WithCustomSerializer("windstream", ProtobufSerializer.Types.Select(type => type.ClrType), system => new ProtobufSerializer(system))
        .WithActors((system, registry) =>
        {
            var workers = system.ActorOf(Props.Create<WorkerPool>(options.Runner, options.Workers), WorkerPool.Name);
            registry.Register<JobDispatcher>(system.ActorOf(Props.Create<JobDispatcher>(workers, options.Workers), "dispatcher"));
        })
        .WithShardRegion<WindowActor>(
            "windows",
            (_, registry) => id => id == RosterActor.EntityId
                ? Props.Create<RosterActor>(options)
                : Props.Create<WindowActor>(id, options, registry.Get<JobDispatcher>()),
            new EntityRouting(),
            new ShardOptions
            {
                Role = WindowsRole,
                StateStoreMode = StateStoreMode.DData,
                HandOffStopMessage = StopEntity.Instance,
                ShouldPassivateIdleEntities = options.Journalled,
                // Longer than the gap between two passes of a station.
                PassivateIdleEntityAfter = options.Journalled ? TimeSpan.FromHours(3) : null,
            });

    /// <exception cref="IOException">The journal or the snapshot store does not work.</exception>
    public static Task ProbeJournalAsync(this ActorSystem system)
    {
        var recovered = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(Props.Create<JournalProbe>(recovered));
        return recovered.Task;
    }

    public static EntityClient Entities(this IReadOnlyActorRegistry registry) => new(registry.Get<WindowActor>());
}
