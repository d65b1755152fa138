using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Windstream.Engine.Accounting;
using Windstream.Engine.Chains;
using Windstream.Engine.Configuration;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Jobs;
using Windstream.Engine.Products;
using Windstream.Engine.References;

namespace Windstream.Engine;

/// <summary>The services of the engine. They also need the chains, a logger and the given settings.</summary>
public static class EngineRegistration
{
    public static IServiceCollection AddEngineSettings(this IServiceCollection services) => services
        .AddSettings<PipelineSettings>("Pipeline")
        .AddSettings<RegionSettings>("Regions")
        .AddSettings<RetentionSettings>("Retention");

    /// <summary>What a command needs to check its input and account for it, even if it makes no products itself.</summary>
    public static IServiceCollection AddAccounting(this IServiceCollection services, RunPolicy run) => services
        .Configure<HostOptions>(options => options.ShutdownTimeout = ShutdownBudget.Whole)
        .AddSingleton(run)
        .AddSingleton<FatalErrors>()
        .AddSingleton<FailureKinds>()
        .AddSingleton<RetryPolicy>()
        .AddBackgroundService<StallMonitor>()
        .AddSingleton<InputAccount>()
        .AddSingleton<ProductFamilies>()
        .AddSingleton<ChainCatalogue>()
        .AddSingleton<RecordValidator>();

    /// <summary>All from records to products. It also needs an <see cref="IEntityClient"/>.</summary>
    public static IServiceCollection AddEngine(this IServiceCollection services, RunPolicy run, IProductStore store) => services
        .AddAccounting(run)
        .AddSingleton(store)
        .AddSingleton<RejectStore>()
        .AddSingleton<IRejectSink>(provider => provider.GetRequiredService<RejectStore>())
        .AddSingleton<ProductWriter>()
        .AddSingleton<ProductPublisher>()
        .AddSingleton<Spool>()
        .AddSingleton<QuietWindows>()
        .AddSingleton<ReferenceStore>()
        .AddSingleton<ReferenceLoader>()
        .AddSingleton<WindowRefresher>()
        .AddSingleton<WindowCloser>()
        .AddSingleton<JobAttempts>()
        .AddSingleton<IJobRunner, JobRunner>()
        .AddSingleton<IDownstreamFeeder, DownstreamFeeder>()
        .AddSingleton<ClusterCapacity>()
        .AddSingleton<StartupStatus>()
        .AddTransient(provider => new Feeder(
            provider.GetRequiredService<IEntityClient>(), provider.GetRequiredService<ChainCatalogue>(), run))
        .AddSingleton<Func<IIntake>>(provider => () => ActivatorUtilities.CreateInstance<Intake>(provider));
}
