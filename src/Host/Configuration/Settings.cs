using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.Extensions.Configuration;

namespace Windstream.Host.Configuration;

/// <summary>Settings from a JSON file, the environment and the command line; the later source wins.</summary>
public sealed class Settings(IReadOnlyDictionary<string, string> values)
{
    private const string EnvironmentPrefix = "WINDSTREAM_";

    private readonly ConcurrentDictionary<Type, object> _sections = new();

    public static Settings Defaults { get; } = new(new Dictionary<string, string>());

    /// <summary>What was given, by keys such as <c>Winds:ModelFunction</c>.</summary>
    public IReadOnlyDictionary<string, string> Values => values;

    public static IEnumerable<(string Name, Type Type)> Sections =>
        Parts.Types(type => type.IsDefined(typeof(SettingsSectionAttribute))).Select(type => (NameOf(type), type));

    /// <exception cref="UsageException">A key is unknown, or a value is wrong.</exception>
    public static Settings Load(string? file, IEnumerable<string> assignments)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in FromFile(file).Concat(FromEnvironment()).Concat(assignments.Select(FromAssignment)))
        {
            values[key] = value;
        }

        var settings = new Settings(values);
        settings.CheckAll();
        return settings;
    }

    public T Get<T>()
        where T : new() => (T)_sections.GetOrAdd(typeof(T), Bind);

    private static string NameOf(Type section) => section.GetCustomAttribute<SettingsSectionAttribute>()!.Name;

    private static IEnumerable<(string, string)> FromFile(string? file)
    {
        if (file is null)
        {
            return [];
        }

        try
        {
            var configuration = new ConfigurationBuilder().AddJsonFile(Path.GetFullPath(file)).Build();
            return [.. configuration.AsEnumerable().Where(pair => pair.Value is not null).Select(pair => (pair.Key, pair.Value!))];
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new UsageException($"--config {file}: {error.GetBaseException().Message}");
        }
    }

    private static IEnumerable<(string, string)> FromEnvironment() =>
        from DictionaryEntry variable in Environment.GetEnvironmentVariables()
        let name = (string)variable.Key
        where name.StartsWith(EnvironmentPrefix, StringComparison.Ordinal) && !ForeignVariables.Contains(name[EnvironmentPrefix.Length..])
        orderby name
        select (name[EnvironmentPrefix.Length..].Replace("__", ":", StringComparison.Ordinal), (string?)variable.Value ?? "");

    private static (string, string) FromAssignment(string assignment) => assignment.Split('=', 2) is [{ Length: > 0 } key, var value]
        ? (key.Trim(), value)
        : throw new UsageException("--set takes Key=Value, such as --set Winds:ModelFunction=cmod5");

    private object Bind(Type section) => SettingsBinder.Bind(section, NameOf(section), values);

    private void CheckAll()
    {
        if (values.Count == 0)
        {
            return;
        }

        var sections = Sections.ToDictionary(section => section.Name, section => section.Type, StringComparer.OrdinalIgnoreCase);
        foreach (var key in values.Keys)
        {
            var name = key.Split(':', '.')[0];
            _sections.GetOrAdd(sections.GetValueOrDefault(name) ?? throw SettingsBinder.Unknown(key, "", sections.Keys), Bind);
        }
    }
}
