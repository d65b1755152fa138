using System.Globalization;
using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>A projection as PROJ writes it, such as "+proj=lcc +lat_1=63 +R=6371000", read under the names that CF has for it.</summary>
internal sealed class ProjString
{
    private static readonly string[] AttributeNames =
    [
        "proj4", "proj4_params", "proj4_string", "proj4string", "proj4text", "proj_params", "proj_string", "proj", "pyproj_srs",
        "projection", "crs", "spatial_ref",
    ];

    private readonly Dictionary<string, string> _words = [];

    private ProjString(string text)
    {
        foreach (var word in text.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = word.TrimStart('+').Split('=', 2);
            _words.TryAdd(parts[0], parts.ElementAtOrDefault(1) ?? "");
        }
    }

    /// <summary>CF's grid_mapping_name, or else PROJ's own name.</summary>
    public string Name => _words.GetValueOrDefault("proj", "") switch
    {
        "longlat" or "latlong" or "lonlat" or "latlon" => "latitude_longitude",
        "ob_tran" when _words.GetValueOrDefault("o_proj") is "longlat" or "latlong" or "lonlat" or "latlon" => "rotated_latitude_longitude",
        "lcc" => "lambert_conformal_conic",
        "stere" or "sterea" => "stereographic",
        "merc" => "mercator",
        "laea" => "lambert_azimuthal_equal_area",
        "tmerc" or "etmerc" or "utm" => "transverse_mercator",
        var other => $"+proj={other}",
    };

    /// <summary>Of the axes, where they give none.</summary>
    public string Unit => _words.GetValueOrDefault("units", Number("to_meter") is null or 1 ? "m" : "");

    /// <summary>Where the origin lies on the map. PROJ gives it in metres whatever the unit.</summary>
    public (double X, double Y) FalseOriginKm => IsUtm
        ? (500, _words.ContainsKey("south") ? 10_000 : 0)
        : ((Number("x_0") ?? 0) / 1000, (Number("y_0") ?? 0) / 1000);

    public Ellipsoid Earth
    {
        get
        {
            if ((Number("R") ?? Number("a")) / 1000 is not { } major)
            {
                return NamedEarth(_words.GetValueOrDefault("ellps") ?? _words.GetValueOrDefault("datum", "WGS84"));
            }

            var squaredEccentricity = Number("es") ?? Number("e") * Number("e");
            var flattening = Number("f") ?? 1 / Number("rf") ?? 1 - Math.Sqrt(1 - (squaredEccentricity ?? 0));
            return new(major, Number("b") / 1000 ?? major * (1 - flattening));
        }
    }

    private bool IsUtm => _words.GetValueOrDefault("proj") == "utm";

    public static ProjString? In(NetCdfAttributes attributes) => attributes.Names
        .Where(name => AttributeNames.Contains(name, StringComparer.OrdinalIgnoreCase))
        .Select(attributes.Text)
        .Where(text => text?.Contains("proj=", StringComparison.Ordinal) == true)
        .Select(text => new ProjString(text!))
        .FirstOrDefault();

    /// <summary>The values of one of CF's attributes, with PROJ's defaults. Empty where there is none.</summary>
    public double[] Numbers(string attribute)
    {
        var isCone = _words.GetValueOrDefault("proj") == "lcc";
        double?[] values = attribute switch
        {
            "standard_parallel" => isCone ? [Number("lat_1"), Number("lat_2")] : [Number("lat_ts")],
            "latitude_of_projection_origin" => [Number("lat_0") ?? (isCone && Number("lat_2") is null ? Number("lat_1") : 0)],
            "longitude_of_projection_origin" => [IsUtm ? 6 * Number("zone") - 183 : Number("lon_0") ?? 0],
            "scale_factor_at_projection_origin" => [IsUtm ? 0.9996 : Number("k_0") ?? Number("k") ?? 1],
            "grid_north_pole_latitude" => [Number("o_lat_p")],
            "grid_north_pole_longitude" => [(Number("lon_0") ?? 0) + 180],
            "north_pole_grid_longitude" => [Number("o_lon_p")],
            "longitude_of_prime_meridian" => [_words.GetValueOrDefault("pm") == "greenwich" ? 0 : Number("pm")],
            _ => [],
        };
        return [.. values.OfType<double>()];
    }

    private static Ellipsoid NamedEarth(string name) => name switch
    {
        "WGS84" or "GRS80" or "NAD83" => Ellipsoid.Wgs84,
        "sphere" => Ellipsoid.Sphere(6370.997),
        "intl" => new(6378.388, 6356.911946),
        "bessel" => new(6377.397155, 6356.078963),
        "airy" or "OSGB36" => new(6377.563396, 6356.256909),
        "clrk66" or "NAD27" => new(6378.2064, 6356.5838),
        "krass" => new(6378.245, 6356.863019),
        _ => throw new BadInputException($"the ellipsoid {name} of the PROJ string is not known; give +a and +b"),
    };

    private double? Number(string key) => !_words.TryGetValue(key, out var text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : throw new BadInputException($"+{key}={text} in the PROJ string is not a plain number");
}
