using Windstream.Formats.EcCodes;

namespace Windstream.Formats.Forecasts;

/// <summary>The names under which GRIB fields are listed, and by which the user maps them.</summary>
internal static class GribNames
{
    private const int WaveSpectra = 140251;

    /// <summary>The short name or else the parameter's numbers, and any level that the name lacks: 10u, u@80 or 0-2-192.</summary>
    public static string Of(CodesHandle grib)
    {
        var name = grib.GetString("shortName");
        if (name is "unknown" or "~")
        {
            string[] keys = grib.GetLong("edition") == 1
                ? ["table2Version", "indicatorOfParameter"]
                : ["discipline", "parameterCategory", "parameterNumber"];
            return string.Join('-', keys.Select(grib.GetLong)) + Level(grib);
        }

        return char.IsAsciiDigit(name.FirstOrDefault()) ? name : name + Level(grib);
    }

    /// <summary>Null for wave spectra, which have a reader of their own.</summary>
    public static UnusedContent? AsUnused(CodesHandle grib)
    {
        try
        {
            return grib.GetLong("paramId") == WaveSpectra ? null : Described(grib);
        }
        catch (BadInputException)
        {
            // A field that we do not need is no reason to reject its file.
            return new("fields that ecCodes cannot name", Subject.Other);
        }
    }

    private static UnusedContent Described(CodesHandle grib)
    {
        // A centre's own parameters have no name, but lie in the WMO's categories (code table 4.1).
        var isUnknown = grib.GetLong("edition") == 2 && grib.GetString("shortName") == "unknown";
        return !isUnknown ? UnusedContent.Of(Of(grib), grib.GetString("name")) : new(
            Of(grib),
            (grib.GetLong("discipline"), grib.GetLong("parameterCategory")) switch
            {
                (0, 2) => Subject.Wind,
                (10, 0) => Subject.Waves,
                (10, 2) => Subject.Ice,
                _ => Subject.Other,
            });
    }

    private static string Level(CodesHandle grib) => grib.Has("level") && grib.GetLong("level") is > 0 and var level ? $"@{level}" : "";
}
