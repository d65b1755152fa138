using System.Collections;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace Windstream.Engine.Configuration;

/// <summary>The settings that the user gave, as text.</summary>
/// <param name="Values">By keys such as <c>Winds:ModelFunction</c>, in the order in which they were first given.</param>
public sealed record GivenSettings(IReadOnlyDictionary<string, string> Values)
{
    private const string EnvironmentPrefix = "WINDSTREAM_";

    public static GivenSettings None { get; } = new(new Dictionary<string, string>());

    /// <summary>Reads a JSON file, the environment and the assignments of <c>--set</c>. The later source wins.</summary>
    /// <exception cref="UsageException">The file cannot be read, or an assignment is malformed.</exception>
    public static GivenSettings Read(string? file, IEnumerable<string> assignments)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var fromFile = file is null ? [] : FromFile(file);
        foreach (var (key, value) in fromFile.Concat(FromEnvironment()).Concat(assignments.Select(FromAssignment)))
        {
            values[key] = value;
        }

        return new(values);
    }

    /// <summary>The first part of a key. A colon or a dot ends it.</summary>
    public static string FirstPartOf(string key) => key.Split(':', '.')[0];

    // The values may hold passwords.
    public override string ToString() => string.Join(", ", Values.Keys);

    private static List<(string, string)> FromFile(string file)
    {
        try
        {
            var configuration = new ConfigurationBuilder().AddJsonFile(Path.GetFullPath(file)).Build();
            return [.. configuration.AsEnumerable().Where(pair => pair.Value is not null).Select(pair => (pair.Key, pair.Value!))];
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new UsageException(error.GetBaseException() is JsonException syntax
                ? $"--config {file}, {JsonFaults.Describe(syntax, File.ReadAllBytes(file))}"
                : $"--config {file}: {error.GetBaseException().Message}");
        }
    }

    private static IEnumerable<(string, string)> FromEnvironment() =>
        from DictionaryEntry variable in Environment.GetEnvironmentVariables()
        let name = (string)variable.Key
        where name.StartsWith(EnvironmentPrefix, StringComparison.Ordinal)
        let key = name[EnvironmentPrefix.Length..]
        where !ForeignVariables.Contains(key)
        orderby name
        select (key.Replace("__", ":", StringComparison.Ordinal), (string?)variable.Value ?? "");

    private static (string, string) FromAssignment(string assignment)
    {
        var parts = assignment.Split('=', 2);
        if (parts.Length < 2 || parts[0].Length == 0)
        {
            throw new UsageException("--set takes Key=Value, such as --set Winds:ModelFunction=cmod5");
        }

        return (parts[0].Trim(), parts[1]);
    }
}
