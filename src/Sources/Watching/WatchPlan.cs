using Windstream.Engine.Decoding;
using Windstream.Engine.References;
using Windstream.Sources.Files;
using Windstream.Sources.Inputs;

namespace Windstream.Sources.Watching;

/// <summary>A watched file or folder, and how the command line gave it.</summary>
public sealed record WatchRoot(string Path, InputRole Role)
{
    /// <summary>Null unless it was given with <c>--model</c>.</summary>
    public GivenModel? Model { get; init; }

    /// <summary>Reference data comes first, so that the observations which arrive with it can use it.</summary>
    public static List<WatchRoot> List(string[] models, string[] buoys, string[] inputs) =>
    [
        .. ModelPath.Parse(models).Select(model => new WatchRoot(model.Path, InputRole.Model) { Model = model.Model }),
        .. buoys.Select(path => new WatchRoot(path, InputRole.Buoy)),
        .. inputs.Select(path => new WatchRoot(path, InputRole.Any)),
    ];
}

/// <summary>What to watch, and what to do with it.</summary>
/// <param name="LedgerPath">Null to take every file again at each start.</param>
public sealed record WatchPlan(IReadOnlyList<WatchRoot> Roots, string? LedgerPath, FileFeed Feed)
{
    public string? Excluded { get; init; }

    /// <summary>Called for a file that has gone or is about to be taken again.</summary>
    public Action<string> Withdraw { get; init; } = _ => { };

    public IEnumerable<string> Paths => Roots.Select(root => root.Path);

    public InputRole RoleOf(string path) => RootOf(path).Role;

    /// <summary>The innermost root that contains the file.</summary>
    public WatchRoot RootOf(string path)
    {
        var containing = Roots
            .Select(root => root with { Path = Path.GetFullPath(root.Path) })
            .Where(root => InputPaths.IsAtOrBelow(path, root.Path));
        return containing.MaxBy(root => root.Path.Length)!;
    }
}
