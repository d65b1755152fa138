using Microsoft.Extensions.DependencyInjection;
using Windstream.Chains.Common.Simulation;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Formats.Forecasts;

namespace Windstream.Chains.Forecasts;

/// <summary>Model fields are reference data for all chains, and have no windows or products of their own.</summary>
internal static class ForecastRegistration
{
    public static IServiceCollection AddForecasts(this IServiceCollection services) => services
        .AddSettings<ForecastOptions>("Forecasts")
        .AddTransient<IGribDecoder, GribFieldDecoder>()
        .AddTransient<INetCdfDecoder, NetCdfFieldDecoder>()
        .AddSingleton<ISimulator, ForecastSimulator>();
}
