using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;

namespace Windstream.Chains.Buoys.Files;

/// <summary>Finds the variables of a file by the same names, endings and mappings as the columns of a table.</summary>
internal sealed class NamedVariables(NetCdfFile file, IReadOnlyDictionary<string, string> mappings)
{
    private readonly Dictionary<NetCdfVariable, TextColumn> _names =
        file.Variables.ToDictionary(variable => variable, variable => TextColumn.From(0, variable.Name, variable.Units, mappings));

    public TextColumn this[NetCdfVariable variable] => _names[variable];

    /// <summary>By the user's word, then by name with the likeliest first, by standard name, and by a name with an ending.</summary>
    public IEnumerable<NetCdfVariable> Find(params string[] names) => names
        .SelectMany(name => file.Variables.Where(variable => this[variable].IsCalled(name)))
        .OrderBy(variable => this[variable].Told is null)
        .Concat(file.Variables.Where(variable => this[variable].Told is null && names.Contains(variable.StandardName)))
        .Concat(names.SelectMany(name => file.Variables.Where(variable => this[variable].IsNamed(name))))
        .Distinct();
}
