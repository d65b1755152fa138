using System.Text.Json;
using System.Text.Json.Serialization;
using Windstream.Formats;
using Windstream.Science.Altimetry;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>The descriptions of satellites and their products: a user's own first, then those built in.</summary>
internal sealed class Missions
{
    internal const int LongestName = 32;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    private static readonly Lazy<MissionFile[]> BuiltInFiles = new(() =>
    [
        .. typeof(Missions).Assembly.GetManifestResourceNames().Where(name => name.Contains("missions", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(name => Parse(name, () => typeof(Missions).Assembly.GetManifestResourceStream(name)!)),
    ]);

    private readonly SatelliteDescription[] _satellites;

    private Missions(MissionFile[] files)
    {
        _satellites = [.. files.SelectMany(file => file.Satellites ?? [])];
        Products = [.. files.SelectMany(file => file.Products ?? []).DistinctBy(product => product.Name)];
    }

    public IReadOnlyList<ProductDescription> Products { get; }

    /// <param name="folder">Its JSON files add descriptions, and replace those of the same name. Empty for none.</param>
    /// <exception cref="BadInputException">A description is wrong. The message names its file.</exception>
    public static Missions Load(string folder = "")
    {
        var own = folder.Length == 0 ? [] : OwnFiles(folder).Select(path => Parse(path, () => File.OpenRead(path)));
        return new([.. own, .. BuiltInFiles.Value]);
    }

    /// <summary>Our name for a satellite, however a file spells it. Empty if the spelling has no letter or digit.</summary>
    public string NameOf(string spelling)
    {
        var simple = Simplify(spelling);
        bool IsSpelled(SatelliteDescription satellite) => satellite.Aliases.Prepend(satellite.Name).Any(alias => Simplify(alias) == simple);
        return Array.Find(_satellites, IsSpelled)?.Name ?? Science.Satellites.Name(simple);
    }

    /// <summary>A variant has the limits of its satellite, unless it is described itself.</summary>
    public QcLimits LimitsOf(string name)
    {
        QcLimits? Described(string wanted) => Array.Find(_satellites, satellite => satellite.Name == wanted)?.Limits;
        return Described(name) ?? Described(name.Split('-')[0]) ?? new();
    }

    internal static string Simplify(string name) =>
        string.Concat(name.Where(char.IsAsciiLetterOrDigit).Take(LongestName)).ToLowerInvariant();

    private static IEnumerable<string> OwnFiles(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"there is no folder {folder}");
        }

        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.GetFiles(folder, "*.json", anyCase).Order(StringComparer.Ordinal);
    }

    private static MissionFile Parse(string name, Func<Stream> open)
    {
        try
        {
            using var stream = open();
            var file = JsonSerializer.Deserialize<MissionFile>(stream, Json) ?? new();
            if (MissionCheck.ProblemOf(file) is { } problem)
            {
                throw new BadInputException($"{name}: {problem}");
            }

            return file;
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{name}, line {error.LineNumber + 1}: {error.Message.Split(" Path: ")[0]}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{name}: {error.Message}", error);
        }
    }
}
