using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;

namespace Windstream.Actors.Journal;

internal sealed class JournalHealthCheck(Database database, ILogger log) : DependencyProbe(StateTable.Name, log)
{
    protected override string? FindFault() => database.FindFault();
}
