using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>Whether a wind component runs along its grid's axis, or east or north.</summary>
internal static partial class NetCdfFrames
{
    /// <summary>By the best evidence. Null where there is none.</summary>
    public static bool? IsGridRelative(NetCdfFile file, NetCdfVariable variable)
    {
        // ecCodes calls every 10u eastward_wind, whatever its frame, and cfgrib copies that.
        var keys = new GribAttributes(variable);
        if (keys.Has("uvRelativeToGrid"))
        {
            return variable.Attributes.Number("GRIB_uvRelativeToGrid") != 0;
        }

        var description = $"{variable.Attributes.Text("long_name")} {variable.Attributes.Text("description")}";
        return variable.StandardName switch
        {
            "x_wind" or "y_wind" or "grid_eastward_wind" or "grid_northward_wind" => true,
            "eastward_wind" or "northward_wind" when !keys.Has("gridType") => false,
            _ when AlongGrid().IsMatch($"{variable.Name} {description}") => true,
            _ when FromTrueNorth().IsMatch($"{variable.Name} {description}") => false,
            _ => Wrf.Wrote(file) ? true : null,
        };
    }

    /// <summary>Whether the components were along a projected grid before a tool put them on another.</summary>
    public static bool WasRegridded(NetCdfVariable variable) => variable.Attributes.Number("GRIB_uvRelativeToGrid") == 1
        && variable.Attributes.Text("GRIB_gridType") is { } type && ProjectedType().IsMatch(type);

    [GeneratedRegex(@"grid.relative|relative to (the )?(model )?grid|^[xy]_wind|\b[xy].(wind|direction|axis)", RegexOptions.IgnoreCase)]
    private static partial Regex AlongGrid();

    [GeneratedRegex("eastward|northward|earth.(relative|rotated|coord)|true (north|east)", RegexOptions.IgnoreCase)]
    private static partial Regex FromTrueNorth();

    [GeneratedRegex("lambert|stereographic|rotated")]
    private static partial Regex ProjectedType();
}
