using System.Text;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Products;
using Windstream.Formats;
using Windstream.Sources.Files;
using Windstream.Sources.Settings;

namespace Windstream.Sources.Replaying;

/// <summary>All that decides a replay's products. It resumes only with the same.</summary>
/// <param name="Fingerprint">Of the period, the settings and the names of the files.</param>
/// <param name="Contents">The checksums of those files, and of the tables that settings name.</param>
public sealed record ReplayRequest(string Fingerprint, IReadOnlyDictionary<string, string> Contents)
{
    // These say how and where to work, not what the products are.
    private static readonly string[] OperatingSections =
        ["Kafka", "Cluster", "Kubernetes", "Replay", "Logging", "Pipeline", "Database", "Watch"];

    public string AllContents => string.Join(' ', Contents.Select(file => $"{file.Key}={file.Value}").Order(StringComparer.Ordinal));

    /// <summary>By their names, which the products record. Files of the same name in different folders share an entry.</summary>
    public static Dictionary<string, string> ContentsOf(IEnumerable<Arrival> references, IReadOnlyDictionary<string, string> settings)
    {
        var files = references.GroupBy(file => Path.GetFileName(file.Path), file => FileChecksums.Of(file.Path))
            .Select(same => KeyValuePair.Create(same.Key, string.Join(' ', same)));
        var tables = settings.Where(setting => setting.Value.StartsWith(FileChecksums.Prefix, StringComparison.Ordinal))
            .Select(setting => KeyValuePair.Create($"the file of {setting.Key}", setting.Value));
        return files.Concat(tables).ToDictionary();
    }

    /// <returns>Why the replay cannot be resumed with this request, or null.</returns>
    public string? FindDifferenceFrom(ReplayProgress saved)
    {
        if (saved.Request != Fingerprint)
        {
            return "another period, format, forecast or setting";
        }

        var changed = saved.Contents?.Where(file => Contents.GetValueOrDefault(file.Key) != file.Value).Select(file => file.Key).ToList();
        return changed is { Count: > 0 } ? $"other content in {string.Join(", ", changed)}" : null;
    }

    /// <summary>It is stored with the progress, so the same request must give the same text in every release.</summary>
    /// <param name="derived">The flags of the derived products.</param>
    public static string FingerprintOf(
        RunPolicy run, ProductFormats formats, bool hindsight, GivenSettings settings, IEnumerable<Arrival> references, int derived = 0)
    {
        var productSettings = settings.Values
            .Where(pair => !OperatingSections.Contains(GivenSettings.FirstPartOf(pair.Key), StringComparer.OrdinalIgnoreCase))
            .Select(pair => $"{pair.Key.ToUpperInvariant()}={pair.Value}");
        string[] lines =
        [
            $"{run.Period.From.Ticks} {run.Period.To.Ticks} {(int)formats} {hindsight}{(derived == 0 ? "" : $" {derived}")}",
            .. references.Select(file => file.Model?.Prefix + Path.GetFileName(file.Path)),
            .. productSettings.Order(StringComparer.Ordinal),
        ];
        return InformationFile.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }
}
