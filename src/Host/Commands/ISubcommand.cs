using System.CommandLine;

namespace Windstream.Host.Commands;

/// <summary>One verb of the command line. Implementations are found by <see cref="Parts"/>.</summary>
public interface ISubcommand
{
    /// <summary>Only declares: this runs for every <c>--help</c>, so it loads nothing heavy.</summary>
    Command Declare();
}
