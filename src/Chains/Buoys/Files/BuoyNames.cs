namespace Windstream.Chains.Buoys.Files;

/// <summary>What columns and variables are called, the likeliest first. Letter case and punctuation do not count.</summary>
public static class BuoyNames
{
    public static readonly string[] Station =
    [
        "station", "station_id", "buoy", "buoy_id", "wmo_id", "wmo", "platform_code", "platform_id", "stn", "site", "ship_id", "call_sign",
        "id", "platform", "station_name", "name", "spotter_id", "wigos_id", "wigos_station_identifier", "wsi",
    ];

    public static readonly string[] Latitude = ["lat", "latitude", "lats"];

    public static readonly string[] Longitude = ["lon", "longitude", "long", "lng", "lons"];

    // NDBC's wave summaries have SwH, the height of the swell alone, beside WVHT.
    public static readonly string[] Swh =
    [
        "wvht", "swh", "hm0", "vhm0", "hs", "vavh", "vghs", "significant_wave_height", "sea_surface_wave_significant_height",
        "wave_height", "hsig",
    ];

    public static readonly string[] WindSpeed = ["wind_speed", "wspd", "ws", "wind_spd", "wind", "ff"];

    public static readonly string[] WindDirection = ["wind_direction", "wdir", "wd", "wind_dir", "wind_from_direction"];

    public static readonly string[] AnemometerHeight = ["anemometer_height", "anemometer", "wind_height", "sensor_height"];

    public static readonly string[] AirTemperature = ["air_temperature", "atmp", "dryt", "air_temp"];

    public static readonly string[] SeaTemperature =
        ["sea_temperature", "wtmp", "sst", "sea_surface_temperature", "water_temperature", "surface_temperature", "water_temp"];
}
