using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>The grids of one file that have been built, by their latitude variable and their first point.</summary>
internal sealed class GridCache : Dictionary<(NetCdfVariable Latitude, GeoPoint First), StoredGrid>;

/// <summary>A grid with a latitude and a longitude for each point.</summary>
/// <param name="Guess">The projection that the file suggests, if any. It is used if the points lie in its rows and columns.</param>
internal sealed partial record PointGrids(
    NetCdfVariable Variable, NetCdfVariable Latitude, NetCdfVariable Longitude, int XDimension, int YDimension, Projection? Guess,
    GridCache Cache) : NetCdfGrids(XDimension, YDimension)
{
    public static PointGrids? Find(NetCdfFile file, NetCdfVariable variable, GridMapping? mapping, GridCache cache)
    {
        var named = variable.Attributes.Text("coordinates")?.Split(' ') ?? [];
        var candidates = file.Variables
            .Where(other => other is { IsText: false, Dimensions: [.., { Length: >= 2 }, { Length: >= 2 }] })
            .Where(other => other != variable && other.Dimensions.All(variable.Dimensions.Contains))
            .OrderByDescending(other => named.Contains(other.Name)).ToList();
        var latitude = candidates.Find(other => IsAngle(other, "latitude", "north") || other.Name is "XLAT" or "XLAT_M" or "nav_lat");
        var longitude = candidates.Find(other => (IsAngle(other, "longitude", "east") || other.Name is "XLONG" or "XLONG_M" or "nav_lon")
            && other.Dimensions.SequenceEqual(latitude?.Dimensions ?? []));
        if (latitude is null || longitude is null || latitude.Dimensions[^1] == latitude.Dimensions[^2])
        {
            return null;
        }

        var (y, x) = (latitude.Dimensions[^2], latitude.Dimensions[^1]);
        var isTransposed = NameOfY().IsMatch(x.Name) && !NameOfY().IsMatch(y.Name);
        var dimensions = variable.Dimensions.ToList();
        var guess = Guessed(file, variable, mapping);
        var across = dimensions.IndexOf(isTransposed ? y : x);
        var up = dimensions.IndexOf(isTransposed ? x : y);
        return new(variable, latitude, longitude, across, up, guess, cache);
    }

    /// <summary>Whether axes put the grid's first and last point within half a cell of their positions.</summary>
    public bool AgreesWith(AxisGrids axes)
    {
        try
        {
            var first = new int[Variable.Dimensions.Count];
            int[] last = [.. Variable.Shape.Select((length, i) => IsHorizontal(i) ? length - 1 : 0)];
            var stored = axes.Read(first);
            return stored.HasCornerAt(PointAt(first), isLast: false) && stored.HasCornerAt(PointAt(last), isLast: true);
        }
        catch (Exception error) when (FieldFaults.IsFault(error))
        {
            return false;
        }
    }

    public override StoredGrid Read(int[] position)
    {
        var key = (Latitude, PointAt(position));
        if (!Cache.TryGetValue(key, out var stored))
        {
            // A moving nest has a grid for each time, and only one is needed at once.
            Cache.Clear();
            var (columns, rows) = (Variable.Shape[XDimension], Variable.Shape[YDimension]);
            Grid.CheckSize(Math.Max(columns, rows), (long)columns * rows);
            stored = PointLattice.GridOf(columns, RowByRow(Latitude, position), RowByRow(Longitude, position), Guess);
            Cache[key] = stored;
        }

        return stored with { ByColumns = XDimension < YDimension };
    }

    private static Projection? Guessed(NetCdfFile file, NetCdfVariable variable, GridMapping? mapping)
    {
        try
        {
            return mapping is not null ? MapProjections.Of(mapping)
                : AttributeGrids.Find(variable) is not null ? GribGrids.Read(new GribAttributes(variable)).Grid.Projection
                : Wrf.ProjectionOf(file);
        }
        catch (Exception error) when (FieldFaults.IsFault(error))
        {
            // The positions are enough.
            return null;
        }
    }

    private GeoPoint PointAt(int[] position) =>
        new(Latitude.ReadBeside(Variable, position, _ => false)[0], Longitude.ReadBeside(Variable, position, _ => false)[0]);

    private double[] RowByRow(NetCdfVariable coordinate, int[] position)
    {
        var values = coordinate.ReadBeside(Variable, position, IsHorizontal);
        var (columns, rows) = (Variable.Shape[XDimension], Variable.Shape[YDimension]);
        return coordinate.Dimensions[^1] == Variable.Dimensions[XDimension]
            ? values
            : [.. Enumerable.Range(0, values.Length).Select(index => values[index % columns * rows + index / columns])];
    }

    [GeneratedRegex("^(n?[yj]c?[0-9]*|y_.*|ygrid.*|south_north.*|eta.*|r?lat.*|rows?)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfY();
}
