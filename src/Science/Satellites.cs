using System.Globalization;

namespace Windstream.Science;

/// <summary>The names under which satellites appear in folders, keys and metrics.</summary>
public static class Satellites
{
    private const string Unlisted = "sat";

    // WMO common code table C-5. After our name come the other spellings that files use, as Simplify leaves them.
    private static readonly Dictionary<int, string[]> Names = new()
    {
        [1] = ["ers1"],
        [2] = ["ers2"],
        [3] = ["metopb", "metop1", "m01"],
        [4] = ["metopa", "metop2", "m02"],
        [5] = ["metopc", "metop3", "m03"],
        [24] = ["metopd", "metopsga1"],
        [25] = ["metope"],
        [26] = ["metopf"],
        [27] = ["metopg"],
        [28] = ["metoph"],
        [29] = ["metopi"],
        [47] = ["cryosat2", "cryosat"],
        [60] = ["envisat", "envisat1"],
        [61] = ["sentinel3a", "s3a", "sntnl3a"],
        [62] = ["sentinel1a", "s1a"],
        [63] = ["sentinel1b", "s1b"],
        [65] = ["sentinel3b", "s3b", "sntnl3b"],
        [66] = ["sentinel6a", "s6a", "sntnl6a", "sentinel6mf"],
        [67] = ["sentinel6b", "s6b", "sntnl6b"],
        [68] = ["sentinel1c", "s1c"],
        [69] = ["sentinel1d", "s1d"],
        [260] = ["jason1"],
        [261] = ["jason2"],
        [262] = ["jason3"],
        [280] = ["swot", "swotnadir", "swon"],
        [281] = ["quikscat"],
        [421] = ["oceansat2"],
        [422] = ["scatsat1"],
        [423] = ["oceansat3", "eos06"],
        [441] = ["saral"],
        [502] = ["hy2a", "haiyang2a", "h2a"],
        [503] = ["hy2b", "haiyang2b", "h2b"],
        [504] = ["hy2c", "haiyang2c", "h2c"],
        [505] = ["hy2d", "haiyang2d", "h2d"],
        [506] = ["hy2e", "haiyang2e", "h2e"],
        [524] = ["fy3e", "fengyun3e"],
        [720] = ["topex"],
        [721] = ["gfo", "gfo1"],
        [783] = ["terra", "eosterra"],
        [784] = ["aqua", "eosaqua"],
        [802] = ["cfosat", "cfo"],
    };

    /// <summary>From BUFR code table 0 01 007.</summary>
    public static string Name(int wmoIdentifier) =>
        Names.TryGetValue(wmoIdentifier, out var names) ? names[0] : Unlisted + wmoIdentifier.ToString(CultureInfo.InvariantCulture);

    /// <summary>Of any spelling, such as "HaiYang-2B", or "sat503" as earlier releases called it. Null for an unknown one.</summary>
    public static int? Identifier(string spelling)
    {
        var simple = Simplify(spelling);
        if (simple.StartsWith(Unlisted, StringComparison.Ordinal)
            && int.TryParse(simple.AsSpan(Unlisted.Length), CultureInfo.InvariantCulture, out var number) && number is > 0 and < 1024)
        {
            return number;
        }

        return Names.Where(entry => entry.Value.Contains(simple)).Select(entry => (int?)entry.Key).FirstOrDefault();
    }

    /// <summary>Our name for any spelling. An unknown satellite keeps its letters and digits, in lower case.</summary>
    public static string Name(string spelling) => Identifier(spelling) is { } identifier ? Name(identifier) : Simplify(spelling);

    /// <summary>The satellite that a title such as "JASON-3 altimeter data" names. Null unless it names exactly one.</summary>
    public static string? NamedIn(string text)
    {
        var words = text.Split([' ', '_', '/', ',', '.', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        var pairs = words.Zip(words.Skip(1), string.Concat);
        return words.Concat(pairs).Select(Identifier).OfType<int>().Distinct().ToList() is [var only] ? Name(only) : null;
    }

    private static string Simplify(string spelling) => string.Concat(spelling.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
