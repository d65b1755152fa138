using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using Windstream.Science.Altimetry;

namespace Windstream.Formats.Altimetry;

/// <summary>The descriptions of satellites and their products: a user's own first, then those built in.</summary>
public sealed class Missions
{
    private const int LongestName = 32;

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
    public static Missions Load(string folder = "") => folder.Length == 0 ? new(BuiltInFiles.Value)
        : !Directory.Exists(folder) ? throw new BadInputException($"there is no folder {folder}")
        : new([.. OwnFiles(folder).Select(path => Parse(path, () => File.OpenRead(path))), .. BuiltInFiles.Value]);

    /// <summary>Our name for a satellite, however a file spells it. Empty if the spelling has no letter or digit.</summary>
    public string NameOf(string spelling)
    {
        var simple = Simplify(spelling);
        return Array.Find(_satellites, satellite => satellite.Aliases.Prepend(satellite.Name).Any(alias => Simplify(alias) == simple))?.Name ?? simple;
    }

    /// <summary>A variant has the limits of its satellite, unless it is described itself.</summary>
    public QcLimits LimitsOf(string name) =>
        (Array.Find(_satellites, satellite => satellite.Name == name) ?? Array.Find(_satellites, satellite => satellite.Name == name.Split('-')[0]))?.Limits ?? new();

    private static IEnumerable<string> OwnFiles(string folder) =>
        Directory.GetFiles(folder, "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Order(StringComparer.Ordinal);

    private static string Simplify(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit).Take(LongestName)).ToLowerInvariant();

    private static MissionFile Parse(string name, Func<Stream> open)
    {
        try
        {
            using var stream = open();
            var file = JsonSerializer.Deserialize<MissionFile>(stream, Json) ?? new();
            return Problems(file).FirstOrDefault() is { } problem ? throw new BadInputException($"{name}: {problem}") : file;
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

    private static IEnumerable<string> Problems(MissionFile file) => file.Version != 1 ? ["\"version\" must be 1"] :
    [
        .. (file.Satellites ?? []).Select(satellite => Problem(satellite) is { } problem ? $"satellite '{satellite?.Name}': {problem}" : null).OfType<string>(),
        .. (file.Products ?? []).Select(product => Problem(product) is { } problem ? $"product '{product?.Name}': {problem}" : null).OfType<string>(),
    ];

    private static string? Problem(SatelliteDescription? satellite)
    {
        List<ValidationResult> broken = [];
        return satellite is null || satellite.Name.Split('-').Any(part => part.Length == 0 || Simplify(part) != part)
            ? $"a name has lower-case letters, digits and hyphens, and at most {LongestName} in a row"
            : satellite.Limits == new QcLimits() || Validator.TryValidateObject(satellite.Limits, new(satellite.Limits), broken, validateAllProperties: true) ? null
            : broken[0].ErrorMessage;
    }

    private static string? Problem(ProductDescription? product) =>
        product is null || !TrackReader.KeyQuantities.All(product.Values.ContainsKey) ? "\"values\" must have latitude, longitude and swh"
        : product.Values.Any(value => value.Key == TrackQuantity.Copy || string.IsNullOrEmpty(value.Value)) ? "each of \"values\" must name where a measured quantity is"
        : product.Variant != Simplify(product.Variant) ? "\"variant\" has only lower-case letters and digits"
        : product.Format == TrackFormat.NetCdf && product.Time.Length == 0 ? "\"time\" must name a variable"
        : product.Format == TrackFormat.Bufr && (product.Requires.Count == 0 || !product.Requires.All(code => int.TryParse(code, out _)))
            ? "\"requires\" must list descriptors, such as \"340005\""
        : product.Marks.Any(rule => rule is null || (rule.Is is null) == (rule.IsNot is null) || rule.Set >= TrackMarks.ProductHasSigma0)
            ? "each of \"marks\" sets notOcean, ice, rain, badWaterVapour or badWetCorrection, and has either \"is\" or \"isNot\""
        : null;
}
