using Windstream.Formats.EcCodes;
using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>The keys that cfgrib copies to a variable, with the usual values of those that it leaves out.</summary>
internal sealed class GribAttributes(NetCdfVariable variable) : IGribKeys
{
    private const string Prefix = "GRIB_";

    // Shape 6 of code table 3.2, which most regional models have.
    private const double UsualRadius = 6_371_229;

    public bool Has(string key) => variable.Attributes.Text(Prefix + key) is not null;

    public long GetLong(string key) => (long)GetDouble(key);

    public long[] GetLongs(string key) => throw Missing(key);

    public string GetString(string key) => variable.Attributes.Text(Prefix + key) ?? throw Missing(key);

    public double GetDouble(string key) => variable.Attributes.Number(Prefix + key) ?? key switch
    {
        "Ni" => GetDouble("Nx"),
        "Nj" => GetDouble("Ny"),
        "numberOfDataPoints" => GetDouble("Ni") * GetDouble("Nj"),
        "scanningMode" => 0x80 * GetLong("iScansNegatively") + 0x40 * GetLong("jScansPositively") + 0x20 * GetLong("jPointsAreConsecutive"),
        "ijDirectionIncrementGiven" => Has("iDirectionIncrementInDegrees") ? 1 : 0,
        "southPoleOnProjectionPlane" => GetDouble("LaDInDegrees") < 0 ? 1 : 0,
        "radius" => UsualRadius,
        "earthIsOblate" or "iScansNegatively" or "jPointsAreConsecutive" or "angleOfRotationInDegrees" => 0,
        _ => throw Missing(key),
    };

    private static BadInputException Missing(string key) => new($"it has no coordinates, and its GRIB attributes lack {Prefix}{key}");
}
