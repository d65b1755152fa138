using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>Builds the projection of a grid mapping, and brings a file's axes into its coordinates.</summary>
internal static class MapProjections
{
    private const string OriginLatitude = "latitude_of_projection_origin", Parallel = "standard_parallel";

    // The conventions have several names for each of these.
    private static readonly string[] Longitude =
        ["longitude_of_central_meridian", "straight_vertical_longitude_from_pole", "longitude_of_projection_origin"];

    private static readonly string[] Scale = ["scale_factor_at_projection_origin", "scale_factor_at_central_meridian"];

    /// <param name="x">Degrees, or kilometres from the mapping's origin.</param>
    /// <exception cref="BadInputException">The mapping is not supported, or lacks a parameter.</exception>
    public static (Projection Projection, double[] X, double[] Y) Place(GridMapping mapping, double[] x, double[] y)
    {
        var projection = Of(mapping);
        if (mapping.Name == "mercator")
        {
            var scale = mapping.Optional(Parallel) is { } parallel ? mapping.Earth.ParallelRadius(parallel) : mapping.Required(Scale);
            var (longitudes, latitudes) = FromMercator(mapping.Earth, scale, new(0, mapping.Required(Longitude)), x, y);
            return (projection, longitudes, latitudes);
        }

        if (projection.IsAngular)
        {
            return (projection, x, y);
        }

        var origin = projection.ToGrid(Origin(mapping));
        return (projection, Array.ConvertAll(x, km => origin.X + km), Array.ConvertAll(y, km => origin.Y + km));
    }

    /// <summary>Mercator's columns are meridians and its rows parallels, so its grids are kept as longitudes and latitudes.</summary>
    /// <param name="x">Kilometres on the map from the origin.</param>
    public static (double[] Longitudes, double[] Latitudes) FromMercator(
        Ellipsoid earth, double equatorScale, GeoPoint origin, double[] x, double[] y)
    {
        var radius = earth.MajorKm * equatorScale;
        var start = earth.IsometricLatitude(origin.Latitude);
        return (
            Array.ConvertAll(x, km => origin.Longitude + double.RadiansToDegrees(km / radius)),
            Array.ConvertAll(y, km => earth.LatitudeOf(start + km / radius)));
    }

    /// <exception cref="BadInputException">The mapping is not supported, or lacks a parameter.</exception>
    public static Projection Of(GridMapping mapping) => mapping.Name switch
    {
        _ when mapping.Optional("longitude_of_prime_meridian") is not (null or 0) =>
            throw new BadInputException("a prime meridian other than Greenwich is not supported"),
        "latitude_longitude" or "mercator" => new Geographic(),
        "rotated_latitude_longitude" when mapping.Optional("north_pole_grid_longitude") is null or 0 =>
            new RotatedPole(-mapping.Required("grid_north_pole_latitude"), mapping.Required("grid_north_pole_longitude") - 180),
        _ when mapping.Earth is not { MajorKm: > 6300 and < 6400, MinorKm: > 6300 and < 6400, Eccentricity: >= 0 } =>
            throw new BadInputException($"an Earth with axes of {mapping.Earth.MajorKm} and {mapping.Earth.MinorKm} km cannot be true"),
        "lambert_conformal_conic" => Lambert(mapping),
        "polar_stereographic" => Polar(mapping),
        "stereographic" when Math.Abs(mapping.Required(OriginLatitude)) == 90 => Polar(mapping),
        "stereographic" => new Stereographic(Origin(mapping), mapping.Earth, mapping.Optional(Scale) ?? 1),
        "lambert_azimuthal_equal_area" => new LambertAzimuthal(Origin(mapping), mapping.Earth),
        "transverse_mercator" => new TransverseMercator(mapping.Required(Longitude), mapping.Earth, mapping.Required(Scale)),
        _ => throw new BadInputException(
            $"the grid mapping {mapping.Name} is not supported; give the file a latitude and a longitude for each point"),
    };

    // pyproj leaves the latitude out of a polar mapping with a standard parallel.
    private static GeoPoint Origin(GridMapping mapping) => new(
        mapping.Name == "polar_stereographic" && mapping.Optional(OriginLatitude) is null && mapping.Optional(Parallel) is { } parallel
            ? Math.CopySign(90, parallel)
            : mapping.Required(OriginLatitude),
        mapping.Required(Longitude));

    private static ConformalConic Lambert(GridMapping mapping)
    {
        var (major, minor) = mapping.Earth;
        var first = mapping.Required(Parallel);
        var cone = ConformalConic.Lambert(mapping.Required(Longitude), first, mapping.Numbers(Parallel)[^1], major, minor);
        return cone with { EquatorKm = cone.EquatorKm * (mapping.Optional(Scale) ?? 1) };
    }

    private static ConformalConic Polar(GridMapping mapping)
    {
        var (major, minor) = mapping.Earth;
        var pole = Origin(mapping);
        var trueLatitude = mapping.Optional(Parallel) is { } parallel && Math.Abs(parallel) < 90 ? parallel : 90;
        var scale = trueLatitude < 90 ? 1 : mapping.Optional(Parallel) is null ? mapping.Required(Scale) : mapping.Optional(Scale) ?? 1;
        var plane = ConformalConic.PolarStereographic(pole.Longitude, Math.CopySign(trueLatitude, pole.Latitude), major, minor);
        return plane with { EquatorKm = plane.EquatorKm * scale };
    }
}
