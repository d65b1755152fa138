using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>The horizontal coordinates of a NetCDF variable (CF conventions, 4.1, 4.2, 5.2 and 5.6).</summary>
internal abstract record NetCdfGrids(int XDimension, int YDimension)
{
    /// <summary>Null unless two of its dimensions span a grid. So tracks and stations have none.</summary>
    public static NetCdfGrids? Find(NetCdfFile file, NetCdfVariable variable, GridCache cache)
    {
        var named = GridMapping.NamedBy(file, variable);
        if (named is null or { IsGeographic: true } && AxisGrids.OfLongitudeAndLatitude(file, variable) is { } plain)
        {
            return plain;
        }

        var mapping = named ?? GridMapping.ImpliedBy(file, variable);
        var points = PointGrids.Find(file, variable, mapping, cache);
        var axes = mapping is null ? null : AxisGrids.OfMap(file, variable, mapping);
        if (points is not null)
        {
            // A mapping may lack its Earth or its false origin, or be one that we do not know. The positions then know better.
            return axes is not null && points.AgreesWith(axes) ? axes : points;
        }

        return axes ?? (NetCdfGrids?)AttributeGrids.Find(variable);
    }

    /// <summary>By its standard name, a name such as lat or latitude, or a unit such as degrees_north or degree_N.</summary>
    public static bool IsAngle(NetCdfVariable axis, string name, string towards)
    {
        var ownName = axis.Name.ToLowerInvariant();
        var unit = axis.Units.ToLowerInvariant().Replace("degrees", "degree", StringComparison.Ordinal);
        return axis.StandardName == name || ownName == name || ownName == name[..3]
            || unit == $"degree_{towards}" || unit == $"degree_{towards[0]}";
    }

    public bool IsHorizontal(int dimension) => dimension == XDimension || dimension == YDimension;

    /// <param name="position">An index for each dimension of the variable. A nest may move from one time to the next.</param>
    public abstract StoredGrid Read(int[] position);
}

/// <summary>A grid without coordinates, of which cfgrib has kept the GRIB keys.</summary>
internal sealed record AttributeGrids(NetCdfVariable Variable) : NetCdfGrids(Variable.Dimensions.Count - 1, Variable.Dimensions.Count - 2)
{
    public static AttributeGrids? Find(NetCdfVariable variable) =>
        new GribAttributes(variable) is var keys && keys.Has("gridType") && keys.Has("Nx") ? new(variable) : null;

    public override StoredGrid Read(int[] position)
    {
        var stored = GribGrids.Read(new GribAttributes(Variable));
        int[] sides = [stored.Grid.Y.Count, stored.Grid.Rows[0].Count];
        return Variable.Shape.TakeLast(2).SequenceEqual(sides) ? stored : throw new BadInputException(
            $"it has no coordinates, and is not the whole grid of {sides[1]} by {sides[0]} points that its GRIB attributes describe");
    }
}
