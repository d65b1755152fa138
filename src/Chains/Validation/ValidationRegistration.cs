using Microsoft.Extensions.DependencyInjection;
using Windstream.Chains.Common.Reporting;
using Windstream.Engine.Configuration;

namespace Windstream.Chains.Validation;

/// <summary>The report, and those of its sections that belong to no single chain.</summary>
internal static class ValidationRegistration
{
    public static IServiceCollection AddValidation(this IServiceCollection services) => services
        .AddSettings<ReportOptions>("Report")
        .AddSingleton<ReportBuilder>()
        .AddSingleton<ReportSectionFactory>(context => new SatellitePairSection(context))
        .AddSingleton<ReportSectionFactory>(context => new ModelSection(context))
        .AddSingleton<ReportSectionFactory>(context => new TimelinessSection(context));
}
