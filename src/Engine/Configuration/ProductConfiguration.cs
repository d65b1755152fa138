using System.Security.Cryptography;
using System.Text;
using Windstream.Messages.State;

namespace Windstream.Engine.Configuration;

/// <summary>All that decides a node's products, apart from their input. Nodes work together only if they agree in it.</summary>
/// <param name="Values">By the names that the user knows, such as <c>--format</c>. They hold no secret and no path.</param>
public sealed record ProductConfiguration(IReadOnlyDictionary<string, string> Values)
{
    private const string Absent = "not set";

    public string Fingerprint
    {
        get
        {
            var lines = Values.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal);
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))).AsSpan(0, 8));
        }
    }

    public NodeConfiguration ToMessage() => new() { Version = 1, Values = { Values.ToDictionary() } };

    /// <summary>As in "--format is Csv instead of Bufr".</summary>
    public string DifferencesFrom(ProductConfiguration other) => string.Join(
        "; ",
        from name in Values.Keys.Union(other.Values.Keys).Order(StringComparer.Ordinal)
        where Show(name) != other.Show(name)
        select $"{name} is {Show(name)} instead of {other.Show(name)}");

    private string Show(string name) => Values.GetValueOrDefault(name) is { Length: > 0 } value ? value : Absent;
}
