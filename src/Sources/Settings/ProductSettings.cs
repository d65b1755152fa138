using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Engine.Configuration;

namespace Windstream.Sources.Settings;

/// <summary>The settings that decide what the products are, with the values that are in force.</summary>
public static class ProductSettings
{
    // These say how and where to work. Any other section counts, so that a new one is not forgotten.
    private static readonly string[] OperatingSections =
    [
        "Api", "Cluster", "Database", "Input", "Kafka", "Kubernetes", "Logging", "Pipeline", "Replay", "Report", "Retention", "Simulation",
        "Watch", "Wis",
    ];

    private static readonly string[] ExceptionsToThose =
    [
        "Kafka:Prefix", "Kafka:PublishProducts", "Pipeline:FutureTolerance", "Pipeline:Hindsight", "Pipeline:WindWindowsKeptOpen",
        "Pipeline:CloseIdleAfter",
    ];

    public static Dictionary<string, string> Of(IServiceProvider app)
    {
        var values = new Dictionary<string, string>();
        foreach (var section in app.GetServices<SettingsSection>())
        {
            var isOperating = OperatingSections.Contains(section.Name);
            var settings = Flatten(section.Name, section.Resolve(app)).Where(pair => !isOperating || ExceptionsToThose.Contains(pair.Key));
            foreach (var (key, value) in settings)
            {
                values[key] = Describe(key, value);
            }
        }

        return values;
    }

    private static IEnumerable<(string Key, object? Value)> Flatten(string key, object? value) => value switch
    {
        IReadOnlyDictionary<string, string> map => map.Select(pair => ($"{key}:{pair.Key.ToLowerInvariant()}", (object?)pair.Value)),
        null or ValueType or string or Array => [(key, value)],
        _ => value.GetType().GetProperties()
            .Where(property => property.CanWrite)
            .SelectMany(property => Flatten($"{key}:{property.Name}", property.GetValue(value))),
    };

    private static string Describe(string key, object? value) => value switch
    {
        string path when key.EndsWith("Folder", StringComparison.Ordinal) && Directory.Exists(path) => FileChecksums.OfFolder(path),
        string path when File.Exists(path) => FileChecksums.Of(path),
        Array items => string.Join(',', items.Cast<object>().Select(item => Describe(key, item))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
