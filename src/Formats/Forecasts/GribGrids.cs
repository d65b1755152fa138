using System.Collections.Concurrent;
using MathNet.Numerics.Integration;
using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>Reads the grid section of a GRIB message.</summary>
internal sealed partial class GribGrids
{
    // Edition 1 rounds angles to a thousandth of a degree, and files converted from it keep that.
    private const double Rounding = 0.0011;

    private static readonly ConcurrentDictionary<int, double[]> GaussianLatitudes = new();

    private readonly IGribKeys _grib;
    private readonly long _scanning;

    private GribGrids(IGribKeys grib) => (_grib, _scanning) = (grib, grib.GetLong("scanningMode"));

    // Flag table 3.4.
    private bool XDescends => (_scanning & 0x80) != 0;

    private bool ByColumns => (_scanning & 0x20) != 0;

    private bool Alternates => (_scanning & 0x10) != 0;

    private GeoPoint First => new(Degrees("latitudeOfFirstGridPoint"), Degrees("longitudeOfFirstGridPoint"));

    private GeoPoint Last => new(Degrees("latitudeOfLastGridPoint"), Degrees("longitudeOfLastGridPoint"));

    public static StoredGrid Read(IGribKeys grib)
    {
        var type = grib.GetString("gridType");
        var stored = type switch
        {
            "regular_ll" or "regular_gg" or "reduced_ll" or "reduced_gg" or "rotated_ll" or "rotated_gg" or "reduced_rotated_gg" =>
                new GribGrids(grib).Angular(type),
            "lambert" or "lambert_lam" or "polar_stereographic" or "lambert_azimuthal_equal_area" => new GribGrids(grib).Projected(type),
            "mercator" => new GribGrids(grib).Mercator(),
            _ => throw new BadInputException(
                $"the grid type {type} is not supported; regular, Gaussian, reduced, rotated, Mercator, Lambert and polar "
                + "stereographic grids are"),
        };
        return grib.GetLong("numberOfDataPoints") is var points && points == stored.Grid.PointCount
            ? stored
            : throw new BadInputException($"it claims {points} points, and its {type} grid has {stored.Grid.PointCount}");
    }

    private double Degrees(string key) => _grib.GetDouble(key + "InDegrees");

    private int Side(string key)
    {
        var count = _grib.GetLong(key);
        Grid.CheckSize(count, _grib.GetLong("numberOfDataPoints"));
        return (int)count;
    }

    private StoredGrid Stored(Grid grid, bool yDescends) => (_scanning & 0x0f) != 0 || (ByColumns && grid.Rows.Count > 1)
        ? throw new BadInputException($"the scanning mode {_scanning} is not supported on this grid")
        : new(grid) { XDescends = XDescends, YDescends = yDescends, ByColumns = ByColumns, Alternates = Alternates };

    private StoredGrid Angular(string type)
    {
        var (rows, isGaussian) = (Side("Nj"), type.EndsWith("gg", StringComparison.Ordinal));
        var (south, north, yDescends) =
            (Math.Min(First.Latitude, Last.Latitude), Math.Max(First.Latitude, Last.Latitude), First.Latitude > Last.Latitude);
        var y = isGaussian ? Gaussian(south, north) : new GridAxis(south, rows > 1 ? (north - south) / (rows - 1) : 1, rows);
        GridAxis[] x = type.StartsWith("reduced", StringComparison.Ordinal) ? ReducedRows(isGaussian, yDescends) : [RegularRow()];
        Projection projection = !type.Contains("rotated", StringComparison.Ordinal) ? new Geographic()
            : Degrees("angleOfRotation") == 0 ? new RotatedPole(Degrees("latitudeOfSouthernPole"), Degrees("longitudeOfSouthernPole"))
            : throw new BadInputException("a rotated grid with an angle of rotation is not supported");
        return Stored(new(projection, y, x), yDescends);
    }

    // The last longitude may be in another convention than the first, as with 0 to -1 or 180 to 179.75.
    private double Width() => Angles.Wrap360(XDescends ? First.Longitude - Last.Longitude : Last.Longitude - First.Longitude);

    private GridAxis RegularRow()
    {
        var count = Side("Ni");
        var step = LongitudeStep(count);
        var closesCircle = Math.Abs(step * count - 360) < 2 * Rounding;
        step = closesCircle ? 360.0 / count : step;
        return new(XDescends ? First.Longitude - step * (count - 1) : First.Longitude, step, count, isLongitude: true);
    }

    /// <summary>The first and last longitude mostly give the step more exactly than the rounded increment does.</summary>
    private double LongitudeStep(int count)
    {
        var hasIncrement = _grib.GetLong("ijDirectionIncrementGiven") != 0;
        var stated = hasIncrement && Degrees("iDirectionIncrement") is > 0 and <= 360 and var increment ? increment : double.NaN;
        var fromEnds = count == 1 ? 1 : (Width() < Rounding ? 360 : Width()) / (count - 1);
        var disagree = Math.Abs(fromEnds - stated) > Rounding;

        // Where rows alternate, the last point may be at the start of its row.
        var isStatedExact = Math.Abs(stated * count - 360) < 1e-6;
        var isLastMissing = !(Math.Abs(Last.Longitude) <= 720);
        if (isStatedExact || isLastMissing || (disagree && Alternates))
        {
            return stated;
        }

        if (count == 1 || !disagree)
        {
            return fromEnds;
        }

        var overlapsItself = Math.Abs(fromEnds + 360.0 / (count - 1) - stated) <= Rounding;
        return overlapsItself ? stated : throw new BadInputException(
            $"{count} longitudes in steps of {stated} do not lead from {First.Longitude} to {Last.Longitude}");
    }

    private GridAxis[] ReducedRows(bool isGaussian, bool yDescends)
    {
        var counts = _grib.GetLongs("pl");
        Grid.CheckSize(counts.Length, counts.Sum());
        var (west, width) = (XDescends ? Last.Longitude : First.Longitude, Width());
        var isWhole = counts.Sum() == _grib.GetLong("numberOfDataPoints");
        var isGlobal = isWhole && width + 2 * 360.0 / counts.Max() > 360;

        // In a part of a Gaussian grid, the list still counts the points around the whole globe.
        GridAxis Row(int count)
        {
            var step = 360.0 / Math.Max(1, count);
            var (first, last) = (Math.Ceiling((west - Rounding) / step), Math.Floor((west + width + Rounding) / step));
            return isGlobal || count == 0 ? new(west, step, count, isLongitude: true)
                : isGaussian && !isWhole ? new(first * step, step, (int)Math.Clamp(last - first + 1, 0, count), isLongitude: true)
                : new(west, width / Math.Max(1, count - 1), count, isLongitude: true);
        }

        return [.. (yDescends ? counts.Reverse() : counts).Select(count => Row((int)count))];
    }

    private GridAxis Gaussian(double south, double north)
    {
        var order = _grib.GetLong("N") is > 0 and <= 4000 and var n
            ? 2 * (int)n
            : throw new BadInputException("the Gaussian number is outside 1 to 4000");
        var all = GaussianLatitudes.GetOrAdd(
            order, _ => [.. new GaussLegendreRule(-1, 1, order).Abscissas.Select(sine => 180 * double.AsinPi(sine)).Order()]);
        var margin = 45.0 / order;
        double[] latitudes = [.. all.Where(latitude => latitude > south - margin && latitude < north + margin)];
        return latitudes.Length == Side("Nj")
            ? GridAxis.Through(latitudes)
            : throw new BadInputException($"{Side("Nj")} rows from {south} to {north} do not fit the Gaussian grid N{order / 2}");
    }
}
