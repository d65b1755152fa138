using System.Globalization;

namespace Windstream.Science;

/// <summary>The names under which satellites appear in folders, keys and metrics.</summary>
public static class Satellites
{
    /// <summary>From BUFR code table 0 01 007.</summary>
    public static string Name(int wmoIdentifier) => wmoIdentifier switch
    {
        1 => "ers1",
        2 => "ers2",
        3 => "metopb",
        4 => "metopa",
        5 => "metopc",
        47 => "cryosat2",
        60 => "envisat",
        61 => "sentinel3a",
        62 => "sentinel1a",
        63 => "sentinel1b",
        65 => "sentinel3b",
        66 => "sentinel6a",
        67 => "sentinel6b",
        260 => "jason1",
        261 => "jason2",
        262 => "jason3",
        441 => "saral",
        720 => "topex",
        721 => "gfo",
        802 => "cfosat",
        _ => "sat" + wmoIdentifier.ToString(CultureInfo.InvariantCulture),
    };
}
