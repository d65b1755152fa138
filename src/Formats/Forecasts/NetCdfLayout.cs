using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>What each dimension of a gridded variable means. Its grids are numbered in steps, through all dimensions of time.</summary>
/// <param name="Levels">The index along each dimension that is neither place nor time, and zero along those.</param>
internal sealed record NetCdfLayout(NetCdfCandidate Content, NetCdfGrids Grids, NetCdfTimes Times, int[] Levels)
{
    /// <summary>Over a century of hourly fields.</summary>
    private const int MaximumTimes = 1_000_000;

    public NetCdfVariable Variable => Content.Variable;

    public ModelQuantity Quantity => Content.Quantity;

    public int TimeCount =>
        Variable.Dimensions.Where(Times.RunsAlong).Aggregate(1.0, (product, dimension) => product * dimension.Length) switch
        {
            _ when !Times.HasTime => throw new BadInputException("it has no time coordinate"),
            > MaximumTimes and var count => throw new BadInputException($"it claims {count} times; the limit is {MaximumTimes}"),
            var count => (int)count,
        };

    /// <summary>Either the layout, or why the variable is not the quantity on a horizontal grid at its usual height.</summary>
    public static (NetCdfLayout? Layout, string? WhyNot) Of(NetCdfFile file, NetCdfCandidate content, GridCache cache)
    {
        var variable = content.Variable;
        if (NetCdfGrids.Find(file, variable, cache) is not { } grids)
        {
            return (null, "no longitudes and latitudes, and no grid mapping with its axes");
        }

        if (content.Told is null && NetCdfLevels.IsElsewhere(file, variable, content.Quantity))
        {
            return (null, "not at 10 m");
        }

        if (content.Told is null && content.Quantity.IsWind() && NetCdfWords.IsGustOrExtreme(variable))
        {
            return (null, "a gust or an extreme");
        }

        var times = new NetCdfTimes(file, variable);
        var levels = new int[variable.Dimensions.Count];
        foreach (var (axis, dimension) in variable.Dimensions.Index())
        {
            // A dimension of both place and time is that of a track or a swath.
            var (isPlace, isTime) = (grids.IsHorizontal(axis), times.RunsAlong(dimension));
            var isOnlyLevel = content.Told is not null && dimension.Length == 1;
            var level = isPlace && isTime ? null
                : isPlace || isTime || isOnlyLevel ? 0
                : NetCdfLevels.Choose(file, dimension, content.Quantity);
            if (level is null)
            {
                return (null, isPlace ? "a swath" : $"its dimension {dimension.Name} is no time, and has no level at the surface");
            }

            levels[axis] = level.Value;
        }

        return (new(content, grids, times, levels), null);
    }

    public (DateTime Run, DateTime Valid) TimesAt(int step) => Times.At(Position(step));

    public StoredGrid GridAt(int step) => Grids.Read(Position(step));

    /// <summary>In the quantity's unit and the file's order.</summary>
    public double[] ReadValues(int step)
    {
        var position = Position(step);
        var values = Variable.ReadBeside(Variable, position, Grids.IsHorizontal);
        var versionAxis = Variable.Dimensions.ToList().IndexOf(new(NetCdfLevels.VersionDimension, Length: 2));
        if (versionAxis >= 0 && values.All(double.IsNaN))
        {
            position[versionAxis] = 1;
            values = Variable.ReadBeside(Variable, position, Grids.IsHorizontal);
        }

        new OddValues(Variable, Quantity, Content.Conversion).Convert(values);
        return values;
    }

    /// <summary>The grid of another variable that goes with a step.</summary>
    public double[] ReadBeside(NetCdfVariable other, int step) => other.ReadBeside(Variable, Position(step), Grids.IsHorizontal);

    private int[] Position(int step)
    {
        var position = Levels.ToArray();
        foreach (var (i, dimension) in Variable.Dimensions.Index().Reverse().Where(entry => Times.RunsAlong(entry.Item)))
        {
            (step, position[i]) = Math.DivRem(step, Math.Max(1, dimension.Length));
        }

        return position;
    }
}
