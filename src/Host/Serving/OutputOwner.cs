using System.Text;
using Windstream.Host.Pipeline;
using Windstream.Sinks.Files;

namespace Windstream.Host.Serving;

/// <summary>Remembers whose products an output folder holds, so that a replay never mixes its own with another's.</summary>
internal static class OutputOwner
{
    private const string Marker = "state/owner";

    /// <summary>The live service takes any folder. A replay takes one that is its own or holds no products.</summary>
    /// <returns>Whether the folder is now the run's.</returns>
    public static bool Claim(string output, string run)
    {
        var folder = new OutputFolder(output, durable: true);
        var owner = folder.Read(Marker) is { } name ? Encoding.UTF8.GetString(name).Trim() : null;
        if (owner != run && (run == NodePlan.LiveRun || (owner is null && folder.Read("summary.json") is null)))
        {
            folder.Write(Marker, Encoding.UTF8.GetBytes(run + '\n'));
            return true;
        }

        return owner == run;
    }
}
