using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Names the model of a GRIB message: its centre, any subcentre, and the centre's number for the model.</summary>
public static class GribModels
{
    private const int NotGiven = 255;

    // NCEP's table A. The first step of a GFS run carries the number of its analysis, or of that of GDAS.
    private const int GfsAnalysis = 81, GdasAnalysis = 82, Gfs = 96;

    // WMO common code table C-11. ecCodes has such names too, but they change with its version, and a product's must not.
    private static readonly Dictionary<long, string> Centres = new()
    {
        [1] = "ammc",
        [7] = "kwbc",
        [34] = "rjtd",
        [40] = "rksl",
        [54] = "cwao",
        [58] = "fnmo",
        [74] = "egrr",
        [78] = "edzw",
        [82] = "eswi",
        [85] = "lfpw",
        [86] = "efkl",
        [88] = "enmi",
        [94] = "ekmi",
        [98] = "ecmf",
        [99] = "knmi",
        [214] = "lemm",
        [215] = "lssw",
        [224] = "lowm",
        [233] = "eidb",
    };

    // In ordinal order, which decides among equals: the control, the mean, the members; and the real wind before the neutral one.
    public static string Of(CodesHandle grib)
    {
        var centre = Centres.GetValueOrDefault(grib.GetLong("centre"), $"centre{grib.GetLong("centre")}");
        var subCentre = grib.GetLong("subCentre") is > 0 and not (NotGiven or ushort.MaxValue) and var number ? $".{number}" : "";
        var process = grib.GetLong("generatingProcessIdentifier") switch
        {
            GfsAnalysis or GdasAnalysis when centre == "kwbc" => $"-{Gfs}",
            > 0 and < NotGiven and var identifier => $"-{identifier}",
            _ => "",
        };

        // JMA tells its models apart by this number alone.
        var background = grib.Has("backgroundProcess") && grib.GetLong("backgroundProcess") is > 0 and < NotGiven and var other
            ? $"-b{other}"
            : "";
        return centre + subCentre + process + background + Experiment(grib) + Member(grib) + GribQuantities.KindOf(grib).ModelSuffix();
    }

    // ECMWF's reanalyses and experiments have the number of the operational model that they were made with. 0005 is early ERA5.
    private static string Experiment(CodesHandle grib)
    {
        string Unless(string key, params string[] usual)
        {
            var word = grib.Has(key) ? grib.GetString(key).ToLowerInvariant() : "";
            return word.Length == 0 || usual.Contains(word) || !word.All(char.IsAsciiLetterOrDigit) ? "" : $"-{word}";
        }

        return Unless("marsClass", "od") + Unless("experimentVersionNumber", "0001", "0005");
    }

    private static string Member(CodesHandle grib) =>
        grib.Has("derivedForecast") || (grib.Has("marsType") && grib.GetString("marsType") == "em") ? ModelName.MeanSuffix
        : grib.Has("perturbationNumber") ? ModelName.MemberSuffix(grib.GetLong("perturbationNumber"))
        : "";
}
