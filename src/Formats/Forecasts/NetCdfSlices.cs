using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>Reads the part of a coordinate, or of another variable, that goes with a position in a field.</summary>
internal static class NetCdfSlices
{
    /// <param name="position">An index for each dimension of the field.</param>
    public static int[] StartBeside(this NetCdfVariable variable, NetCdfVariable field, int[] position) =>
        [.. variable.Dimensions.Select(dimension => AxisIn(field, dimension) is >= 0 and var axis ? position[axis] : 0)];

    /// <param name="isWhole">Which dimensions of the field are read whole. Of the others, one index is read.</param>
    public static double[] ReadBeside(this NetCdfVariable variable, NetCdfVariable field, int[] position, Predicate<int> isWhole) =>
        variable.ReadDoubles(
            variable.StartBeside(field, position),
            [.. variable.Dimensions.Select(dimension => isWhole(AxisIn(field, dimension)) ? dimension.Length : 1)]);

    private static int AxisIn(NetCdfVariable field, NetCdfDimension dimension) => field.Dimensions.ToList().IndexOf(dimension);
}
