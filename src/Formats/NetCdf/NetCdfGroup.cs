using static Windstream.Formats.NetCdf.LibNetCdf;

namespace Windstream.Formats.NetCdf;

/// <summary>A group of an open file. Its content is listed when it is first asked for.</summary>
public class NetCdfGroup
{
    private const int MaximumDepth = 16;

    private readonly NetCdfGroup _root;

    internal NetCdfGroup(int id, string path, NetCdfGroup? root) => (Id, Path, _root) = (id, path, root ?? this);

    /// <summary>Such as <c>data_01/ku</c>; empty for the root.</summary>
    public string Path { get; }

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public NetCdfAttributes Attributes => field ??= ReadAttributes(Global, Place);

    public IReadOnlyList<NetCdfVariable> Variables => field ??= ListVariables();

    public IReadOnlyList<NetCdfGroup> Groups => field ??= ListGroups();

    /// <summary>The variables of this group and of all below it.</summary>
    public IEnumerable<NetCdfVariable> AllVariables => Variables.Concat(Groups.SelectMany(group => group.AllVariables));

    internal int Id { get; }

    private protected bool IsClosed { get; set; }

    private string Place => Path.Length == 0 ? "the file" : $"group {Path}";

    /// <param name="path">A name, or a path below this group such as <c>data_01/ku/swh_ocean</c>.</param>
    public NetCdfVariable? Find(string path) => path.TrimStart('/').Split('/', 2) switch
    {
        [var group, var rest] => Groups.FirstOrDefault(child => child.Name == group)?.Find(rest),
        var name => Variables.FirstOrDefault(variable => variable.Name == name[0]),
    };

    /// <exception cref="BadInputException">There is no such variable.</exception>
    public NetCdfVariable Require(string path) => Find(path) ?? throw new BadInputException($"{Place} has no variable {path}");

    // The library gives the identifier of a closed file to the next one that is opened.
    internal Lock.Scope EnterOpen()
    {
        ObjectDisposedException.ThrowIf(_root.IsClosed, _root);
        return Enter();
    }

    internal NetCdfAttributes ReadAttributes(int variable, string owner)
    {
        using var scope = EnterOpen();
        return new(Id, variable, owner);
    }

    internal string PathOf(string name) => Path.Length == 0 ? name : $"{Path}/{name}";

    private NetCdfVariable[] ListVariables()
    {
        using var scope = EnterOpen();
        CheckRead(nc_inq_varids(Id, out var count, null), Place);
        var ids = new int[count];
        CheckRead(nc_inq_varids(Id, out _, ids), Place);
        return Array.ConvertAll(ids, id => new NetCdfVariable(this, id));
    }

    private unsafe NetCdfGroup[] ListGroups()
    {
        if (Path.Count('/') >= MaximumDepth)
        {
            throw new BadInputException($"groups are nested more than {MaximumDepth} deep");
        }

        using var scope = EnterOpen();
        CheckRead(nc_inq_grps(Id, out var count, null), Place);
        var (ids, groups) = (new int[count], new NetCdfGroup[count]);
        CheckRead(nc_inq_grps(Id, out _, ids), Place);
        var name = stackalloc byte[NameBytes];
        for (var i = 0; i < count; i++)
        {
            CheckRead(nc_inq_grpname(ids[i], name), Place);
            groups[i] = new(ids[i], PathOf(ToText(name)), _root);
        }

        return groups;
    }
}
