using Microsoft.AspNetCore.Builder;
using Windstream.Host.Pipeline;

namespace Windstream.Host.Serving;

/// <summary>
/// Something that <c>serve</c> does beside the pipeline: routes, further sinks, background work. Implementations are found by
/// <see cref="Parts"/>.
/// </summary>
public interface IServicePart
{
    /// <summary>Called after the pipeline's own services have been added.</summary>
    /// <exception cref="UsageException">Its settings do not allow the service to start.</exception>
    void AddServices(WebApplicationBuilder builder, NodePlan plan)
    {
    }

    void MapRoutes(WebApplication app)
    {
    }
}
