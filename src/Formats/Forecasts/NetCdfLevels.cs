using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Chooses along the dimensions of a variable that are neither place nor time.</summary>
internal static class NetCdfLevels
{
    /// <summary>ERA5 files that reach into the last months hold each time under one of two versions, and fill the other.</summary>
    public const string VersionDimension = "expver";

    private const int MostLevels = 1000;

    // Any digits at the end do not count.
    private static readonly string[] Ensembles = ["number", "realization", "member", "ensemble_member", "ensemble", "ens"];

    /// <summary>
    /// The index to read; null when the variable is not the quantity at its usual height, as for a pressure level or a spectrum.
    /// </summary>
    public static int? Choose(NetCdfFile file, NetCdfDimension dimension, ModelQuantity quantity) =>
        file.Find(dimension.Name) is { Dimensions.Count: 1 } axis && (IsVertical(axis) || (quantity.IsWind() && IsBareHeight(axis)))
            ? IndexOfUsualHeight(axis, quantity)
        : dimension.Length == 1 || (dimension.Length > 0 && dimension.Name == VersionDimension) ? 0
        : dimension.Length > 0 && Ensembles.Contains(dimension.Name.TrimEnd([.. "0123456789"])) ? IndexOfLowestMember(file, dimension)
        : null;

    /// <summary>Whether a scalar coordinate or its own words put a wind without 10 in its name at another height.</summary>
    public static bool IsElsewhere(NetCdfFile file, NetCdfVariable variable, ModelQuantity quantity) =>
        !variable.Name.Contains("10", StringComparison.Ordinal) && quantity.IsWind()
        && (NetCdfWords.IsAtAnotherHeight(variable) || (variable.Attributes.Text("coordinates") ?? "").Split(' ').Select(file.Find)
            .Any(axis => axis is { Dimensions.Count: 0 } && (IsVertical(axis) || IsBareHeight(axis))
                && IndexOfUsualHeight(axis, quantity) is null));

    private static int IndexOfLowestMember(NetCdfFile file, NetCdfDimension dimension) =>
        file.Find(dimension.Name) is { Dimensions.Count: 1, IsText: false, Length: <= MostLevels } axis && axis.Length == dimension.Length
            ? axis.ReadDoubles().Index().MinBy(member => member.Item).Index
            : 0;

    // Heights without a unit are in metres. Small ones may only number the levels.
    private static bool IsBareHeight(NetCdfVariable axis) => axis is { IsText: false, Units: "", Length: <= MostLevels }
        && axis.Name.StartsWith("height", StringComparison.OrdinalIgnoreCase)
        && axis.ReadDoubles().All(height => height >= 2) && axis.ReadDoubles().Any(height => height >= 10);

    private static bool IsInMetres(NetCdfVariable axis) => axis.Units is "m" or "meter" or "meters" or "metre" or "metres";

    private static bool IsVertical(NetCdfVariable axis) => !axis.IsText && (IsInMetres(axis)
        || axis.Units is "Pa" or "hPa" or "mb" or "millibar" or "millibars"
        || axis.StandardName is "model_level_number" or "atmosphere_hybrid_sigma_pressure_coordinate"
        || axis.Name is "level" or "hybrid");

    private static int? IndexOfUsualHeight(NetCdfVariable axis, ModelQuantity quantity)
    {
        if (!(IsInMetres(axis) || IsBareHeight(axis)) || axis.Length > MostLevels)
        {
            return null;
        }

        var usual = quantity switch
        {
            _ when quantity.IsWind() => 10,
            ModelQuantity.AirTemperature or ModelQuantity.DewPoint or ModelQuantity.SpecificHumidity or ModelQuantity.RelativeHumidity => 2,
            _ => 0,
        };
        return Array.FindIndex(axis.ReadDoubles(), height => Math.Abs(height - usual) <= 1) is >= 0 and var index ? index : null;
    }
}
