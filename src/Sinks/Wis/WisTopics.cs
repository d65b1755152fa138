using Windstream.Engine.Products;

namespace Windstream.Sinks.Wis;

/// <summary>Where a product stands in the WIS 2.0 topic hierarchy.</summary>
public static class WisTopics
{
    // As in the hierarchy's list of space-based observations. What it lacks goes under "experimental".
    private static readonly Dictionary<string, string> Registered = new()
    {
        ["winds/metopb"] = "metop-b/ascat",
        ["winds/metopc"] = "metop-c/ascat",
        ["altimeter/cfosat"] = "cfosat/swim",
        ["altimeter/cryosat2"] = "cryosat-2/siral",
        ["altimeter/hy2b"] = "hai-yang-2b/alt",
        ["altimeter/hy2c"] = "hai-yang-2c/alt",
        ["altimeter/hy2d"] = "hai-yang-2d/alt",
        ["altimeter/jason3"] = "jason-3/poseidon-3b",
        ["altimeter/saral"] = "saral/altika",
        ["altimeter/sentinel3a"] = "sentinel-3a/sral",
        ["altimeter/sentinel3b"] = "sentinel-3b/sral",
        ["altimeter/sentinel6a"] = "sentinel-6a/poseidon-4",
        ["altimeter/sentinel6b"] = "sentinel-6b/poseidon-4",
        ["altimeter/swot"] = "swot/poseidon-3c",
        ["spectra/sentinel1a"] = "sentinel-1a/sar-c",
        ["spectra/sentinel1c"] = "sentinel-1c/sar-c",
        ["spectra/sentinel1d"] = "sentinel-1d/sar-c",
    };

    public static string Of(WisCentre centre, StoredProduct product)
    {
        var folder = product.Satellite.Length == 0 ? product.Family : $"{product.Family}/{product.Satellite}";
        if (product.Region is { } region)
        {
            folder = ProductPaths.InRegion(region, folder);
        }

        var topic = ConfiguredTopic(centre, folder) ?? DefaultTopic(folder);
        return $"origin/a/wis2/{centre.Id}/data/{centre.DataPolicy}/{topic}";
    }

    public static bool IsAllowed(char letter) => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter is '-' or '/';

    /// <summary>The topic that the settings give for the folder, or for the nearest folder above it.</summary>
    private static string? ConfiguredTopic(WisCentre centre, string folder) => centre.Topics
        .Where(pair => $"{folder}/".StartsWith($"{pair.Key}/", StringComparison.OrdinalIgnoreCase))
        .OrderBy(pair => pair.Key.Length)
        .Select(pair => pair.Value)
        .LastOrDefault();

    private static string DefaultTopic(string folder)
    {
        if (Registered.TryGetValue(folder, out var instrument))
        {
            return $"weather/space-based-observations/{instrument}";
        }

        var levels = string.Concat(folder.ToLowerInvariant().Select(letter => IsAllowed(letter) ? letter : '-'));
        return $"weather/experimental/{levels}";
    }
}
