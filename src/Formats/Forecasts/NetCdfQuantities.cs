using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;
using Windstream.Science.Forecasts;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Formats.Forecasts;

/// <summary>Recognises a NetCDF variable by the names that the centres use or by its CF standard name.</summary>
internal static partial class NetCdfQuantities
{
    // The earlier name is preferred where a file has two variables for one quantity. Letter case and punctuation do not count.
    private static readonly (ModelQuantity Quantity, string Names, string StandardNames)[] Known =
    [
        (WindU, "u10 10u u10m uas u_10m ugrd_10maboveground ugrd10m x_wind_10m u10n ugrd_surface "
            + "u-component_of_wind_height_above_ground uwnd 10un u10s es_u10s e5_u10s 10m_u_component_of_wind u_component_of_wind_10m "
            + "u_wind_10m wind_u_10m uwnd_10m eastward_wind_10m var_10u ugrdsfc uwind wind_u eastward_wind x_wind",
            "eastward_wind x_wind grid_eastward_wind"),
        (WindV, "v10 10v v10m vas v_10m vgrd_10maboveground vgrd10m y_wind_10m v10n vgrd_surface "
            + "v-component_of_wind_height_above_ground vwnd 10vn v10s es_v10s e5_v10s 10m_v_component_of_wind v_component_of_wind_10m "
            + "v_wind_10m wind_v_10m vwnd_10m northward_wind_10m var_10v vgrdsfc vwind wind_v northward_wind y_wind",
            "northward_wind y_wind grid_northward_wind"),
        (WindSpeed, "si10 10si ws10 ws10m wspd10 wspd10m ff10 ff10m sp_10m wind_speed_10m 10m_wind_speed wind_speed_at_10m sfcwind "
            + "wind_10maboveground wind10m wind_speed_height_above_ground wind_surface windsfc wind_speed wspd",
            "wind_speed"),
        (WindDirection, "wdir10 10wdir wd10 wd10m wdir10m dd10 dd10m wind_direction_10m 10m_wind_direction wind_direction_at_10m "
            + "wind_dir_10m wind_from_direction_10m wdir_10maboveground wind_direction_from_which_blowing_height_above_ground "
            + "wdir_surface wdirsfc wind_direction wind_from_direction wind_dir wdir",
            "wind_from_direction wind_to_direction"),
        (SeaSurfaceTemperature, "sst sstk analysed_sst tos wtmp_surface wtmpsfc sea_surface_temperature",
            "sea_surface_temperature sea_surface_foundation_temperature"),
        (IceFraction, "siconc ci sic ice_conc icec icec_surface icecsfc sea_ice_fraction seaice xice aice fr_seaice "
            + "sea_ice_cover ice_cover_surface sea_ice_concentration ice_concentration sea_ice_area_fraction",
            "sea_ice_area_fraction"),
        (LandSeaMask, "lsm land_sea_mask landmask land_mask sftlf land_surface landsfc fr_land land xland slmsk land_fraction "
            + "land_area_fraction land_cover_0__sea_1__land_surface",
            "land_area_fraction land_binary_mask sea_binary_mask sea_area_fraction"),
        (WaveHeight, "swh vhm0 hs hm0 htsgw_surface htsgwsfc hsig significant_wave_height", "sea_surface_wave_significant_height"),
        (
            MeanWaveDirection,
            "mwd vmdr",
            "sea_surface_wave_from_direction sea_surface_wave_mean_from_direction sea_surface_wave_to_direction"),
        (
            MeanWavePeriod,
            "mwp vtm10 t0m1",
            "sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment sea_surface_wave_mean_period"),
        (PeakWavePeriod, "pp1d vtpk perpw_surface perpwsfc", "sea_surface_wave_period_at_variance_spectral_density_maximum"),
        (WaterVapour, "tcwv pwat prw tqv pr_wtr",
            "atmosphere_mass_content_of_water_vapor atmosphere_water_vapor_content "
            + "lwe_thickness_of_atmosphere_mass_content_of_water_vapor"),
        (AirTemperature, "t2m 2t tas t_2m tmp_2maboveground air_temperature_2m t2 tmp2m 2m_temperature", ""),
        (SeaLevelPressure, "msl psl slp mslp pmsl prmsl prmsl_meansealevel prmslmsl pressure_reduced_to_msl_msl "
            + "mean_sea_level_pressure",
            "air_pressure_at_mean_sea_level air_pressure_at_sea_level"),
        (SurfacePressure, "sp ps psfc pres_surface pressfc pressure_surface", "surface_air_pressure"),
        (DewPoint, "d2m 2d td_2m tdps t2mdew dpt_2maboveground dpt2m dew_point_temperature_2m", ""),
        (SpecificHumidity, "sh2 2sh q2 q2m huss qv2m qv_2m spfh_2maboveground spfh2m specific_humidity_2m", ""),
        (RelativeHumidity, "r2 2r rh2m hurs relhum_2m rh_2maboveground relative_humidity_2m", ""),
    ];

    /// <summary>The variables that may hold each quantity, the likeliest first. The user's word comes before any name.</summary>
    public static IEnumerable<NetCdfCandidate> In(NetCdfFile file, ForecastOptions options)
    {
        var gridded = file.Variables.Where(variable => variable is { IsText: false, Dimensions.Count: >= 2 }).ToList();
        var told = gridded.ToDictionary(variable => variable, variable => options.MeaningOf(variable.Name));
        var others = gridded.FindAll(variable => told[variable] is null && !IsStatistic(variable));

        // NASA's landseamask is the share of water.
        var byName = others.Where(variable => variable.Name != "landseamask")
            .ToLookup(variable => TextUnits.Simplify(NetCdfWords.NameWithoutUnit(variable)));
        foreach (var (quantity, names, standardNames) in Known)
        {
            var byUser = gridded.Where(variable => told[variable]?.Quantity == quantity);
            var named = names.Split(' ').SelectMany(name => byName[TextUnits.Simplify(name)]);
            var byStandardName = standardNames.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(name => others.Where(variable => variable.StandardName == name))
                .Where(variable => !(quantity.IsWind() && IsOtherWindByName(variable)));
            foreach (var variable in byUser.Union(named).Union(byStandardName))
            {
                yield return new(variable, quantity, told[variable]);
            }
        }
    }

    /// <summary>A file whose only grid is of flags 0 and 1, as SNAP writes a land map. Nothing in it says so: the user must.</summary>
    public static NetCdfVariable? UnnamedMask(NetCdfFile file) =>
        file.Variables.Where(variable => variable.Dimensions.Count >= 2).ToArray() is [{ Name: "band_1", Dimensions.Count: 2 } only]
        && only.Attributes.Numbers("flag_values") is [0, 1] ? only : null;

    // Winds at other heights and gusts share the standard name, and often say what they are only in a name such as u100 or U850.
    private static bool IsOtherWindByName(NetCdfVariable variable) =>
        string.Concat(variable.Name.Where(char.IsAsciiDigit)) is not ("" or "10")
        || variable.Name.Contains("gust", StringComparison.OrdinalIgnoreCase);

    // These keep the names of their quantity.
    private static bool IsStatistic(NetCdfVariable variable) =>
        GribFieldReader.MarsStatistics.Contains(variable.Attributes.Text("GRIB_dataType"))
        || Spread().IsMatch($"{variable.Name} {variable.Attributes.Text("cell_methods")}");

    [GeneratedRegex("standard_deviation|variance|spread|_std|_error", RegexOptions.IgnoreCase)]
    private static partial Regex Spread();
}
