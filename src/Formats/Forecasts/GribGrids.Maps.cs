using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>The grids that are regular on a map.</summary>
internal sealed partial class GribGrids
{
    private bool YDescends => (_scanning & 0x40) == 0;

    private Ellipsoid Earth =>
        _grib.GetLong("earthIsOblate") == 0 ? Ellipsoid.Sphere(_grib.GetDouble("radius") / 1000)
        : _grib.Has("earthMajorAxisInMetres")
            ? new(_grib.GetDouble("earthMajorAxisInMetres") / 1000, _grib.GetDouble("earthMinorAxisInMetres") / 1000)
        : new(6378.160, 6356.775);

    private StoredGrid Projected(string type)
    {
        var isAzimuthal = type == "lambert_azimuthal_equal_area";
        GridAxis Axis(double first, string name, bool descends)
        {
            var count = Side($"N{name}");
            var step = isAzimuthal ? _grib.GetDouble($"{name}DirectionGridLengthInMillimetres") / 1e6 : Km($"D{name}");
            return new(descends ? first - step * (count - 1) : first, step, count);
        }

        Projection projection = isAzimuthal ? new LambertAzimuthal(new(Degrees("standardParallel"), Degrees("centralLongitude")), Earth)
            : type == "polar_stereographic" ? PolarStereographic()
            : ConformalConic.Lambert(Degrees("LoV"), Degrees("Latin1"), Degrees("Latin2"), Earth.MajorKm, Earth.MinorKm);
        var corner = projection.ToGrid(First);
        return Stored(new(projection, Axis(corner.Y, "y", YDescends), [Axis(corner.X, "x", XDescends)]), YDescends);
    }

    private ConformalConic PolarStereographic()
    {
        var trueLatitude = Math.Abs(Degrees("LaD")) * (_grib.GetLong("southPoleOnProjectionPlane") == 0 ? 1 : -1);
        return ConformalConic.PolarStereographic(Degrees("orientationOfTheGrid"), trueLatitude, Earth.MajorKm, Earth.MinorKm);
    }

    private StoredGrid Mercator()
    {
        double[] Steps(string name, bool descends)
        {
            var step = Km($"D{name}") * (descends ? -1 : 1);
            return [.. Enumerable.Range(0, Side($"N{name}")).Select(index => index * step)];
        }

        var scale = Earth.ParallelRadius(Degrees("LaD"));
        var (longitudes, latitudes) = MapProjections.FromMercator(Earth, scale, First, Steps("i", XDescends), Steps("j", YDescends));
        var upright = StoredGrid.Through(new Geographic(), longitudes, latitudes);

        // Some centres put a longitude into this key. A grid that is really turned ends somewhere else.
        var isTurned = _grib.Has("orientationOfTheGridInDegrees") && Degrees("orientationOfTheGrid") is > 0 and <= 90
            && !upright.HasCornerAt(Last, isLast: true);
        return isTurned
            ? throw new BadInputException("a Mercator grid at an angle to the equator is not supported")
            : Stored(upright.Grid, YDescends);
    }

    private double Km(string key) => _grib.GetDouble(key + "InMetres") / 1000;
}
