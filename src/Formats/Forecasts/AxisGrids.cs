using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>A grid with a coordinate variable for each of its two dimensions.</summary>
internal sealed record AxisGrids(NetCdfVariable X, NetCdfVariable Y, int XDimension, int YDimension, GridMapping? Mapping)
    : NetCdfGrids(XDimension, YDimension)
{
    private StoredGrid? _stored;

    public static AxisGrids? OfLongitudeAndLatitude(NetCdfFile file, NetCdfVariable variable)
    {
        bool Is(NetCdfVariable axis, string name, string towards) =>
            IsAngle(axis, name, towards) && !axis.StandardName.StartsWith("grid_", StringComparison.Ordinal);

        return Find(file, variable, axis => Is(axis, "longitude", "east"), axis => Is(axis, "latitude", "north"), null);
    }

    public static AxisGrids? OfMap(NetCdfFile file, NetCdfVariable variable, GridMapping mapping) =>
        Find(file, variable, axis => IsMapAxis(axis, "x", "lon", "easting"), axis => IsMapAxis(axis, "y", "lat", "northing"), mapping);

    public override StoredGrid Read(int[] position) => _stored ??= Read();

    private static AxisGrids? Find(
        NetCdfFile file, NetCdfVariable variable, Predicate<NetCdfVariable> isX, Predicate<NetCdfVariable> isY, GridMapping? mapping)
    {
        (NetCdfVariable Coordinate, int Dimension)? Axis(Predicate<NetCdfVariable> matches) => (
            from dimension in variable.Dimensions.Index()
            from coordinate in file.Variables
            where dimension.Item.Length >= 2 && coordinate.Dimensions is [var only] && only == dimension.Item && matches(coordinate)
            select ((NetCdfVariable, int)?)(coordinate, dimension.Index)).FirstOrDefault();

        return Axis(isX) is { } across && Axis(isY) is { } up && across.Dimension != up.Dimension
            ? new(across.Coordinate, up.Coordinate, across.Dimension, up.Dimension, mapping)
            : null;
    }

    private static bool IsMapAxis(NetCdfVariable axis, string letter, string angle, string distance) =>
        axis.StandardName == $"projection_{letter}_coordinate" || axis.StandardName.StartsWith($"grid_{angle}", StringComparison.Ordinal)
        || letter.Equals(axis.Attributes.Text("axis"), StringComparison.OrdinalIgnoreCase)
        || new[] { letter, $"{letter}c", $"r{angle}", distance }.Contains(axis.Name.ToLowerInvariant());

    // A 32-bit 52.2 stands for 52.2, not for 52.200000763.
    private static double[] Coordinates(NetCdfVariable axis, double factor, double origin) => Array.ConvertAll(
        axis.ReadDoubles(), value => factor * (axis.Type == NetCdfType.Float ? NetCdfAttributes.ShortestDecimal(value) : value) - origin);

    private StoredGrid Read()
    {
        Grid.CheckSize(Math.Max(X.Length, Y.Length), X.Length * Y.Length);
        var (perX, perY) = Mapping is null or { IsAngular: true } ? (1, 1) : (KmPerUnit(X), KmPerUnit(Y));
        var origin = Mapping is null or { IsAngular: true } ? default : Mapping.FalseOriginKm(perX, perY);
        var x = Coordinates(X, perX, origin.X);
        var y = Coordinates(Y, perY, origin.Y);
        var placed = Mapping is null ? (new Geographic(), x, y) : MapProjections.Place(Mapping, x, y);
        return StoredGrid.Through(placed.Item1, placed.Item2, placed.Item3) with { ByColumns = XDimension < YDimension };
    }

    private double KmPerUnit(NetCdfVariable axis) => (axis.Units.Length > 0 ? axis.Units : Mapping!.Unit).ToLowerInvariant() switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" => 0.001,
        "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => 1,
        _ => throw new BadInputException($"the unit '{axis.Units}' of {axis.Name} is not m or km"),
    };
}
