using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>Finds the model fields in CF NetCDF. It finds nothing in tracks, station series, swaths and spectra.</summary>
public static class NetCdfFieldReader
{
    /// <summary>Over a century of hourly fields.</summary>
    public const int MaximumTimes = 1_000_000;

    /// <summary>Reads coordinates only.</summary>
    /// <param name="isModel">Whether the user gave it as a model file, so that it cannot be a swath and may be a nameless mask.</param>
    public static IEnumerable<FieldFinding> Read(string path, bool isModel)
    {
        using var file = NetCdfFile.Open(path);
        var candidates = isModel && NetCdfQuantities.UnnamedMask(file) is { } mask ? [(ModelQuantity.LandSeaMask, [mask])] : NetCdfQuantities.In(file);
        foreach (var (quantity, variables) in candidates)
        {
            var layout = variables.Select(variable => Layout.Of(file, variable, quantity)).FirstOrDefault(layout => layout is not null);
            if (layout is not null && (isModel || layout.Times.HasTime || quantity == ModelQuantity.LandSeaMask))
            {
                foreach (var finding in Read(layout))
                {
                    yield return finding;
                }
            }
            else if (isModel && variables.FirstOrDefault(variable => NetCdfGrids.Find(file, variable) is null && NetCdfGrids.IsCurvilinear(file, variable)) is { } curved)
            {
                yield return new RefusedField($"variable {curved.Name}: a curvilinear grid, with two-dimensional coordinates and no grid mapping, is not supported");
            }
        }
    }

    private static IEnumerable<FieldFinding> Read(Layout layout)
    {
        var (variable, place) = (layout.Variable, $"variable {layout.Variable.Name}");
        try
        {
            var (stored, conversion) = (layout.Grids.Read(), NetCdfQuantities.Conversion(layout.Quantity, variable));
            var count = layout.Quantity == ModelQuantity.LandSeaMask ? 1
                : !layout.Times.HasTime ? throw new BadInputException("it has no time coordinate")
                : variable.Dimensions.Where(layout.Times.RunsAlong).Aggregate(1.0, (product, dimension) => product * dimension.Length);
            if (count > MaximumTimes)
            {
                throw new BadInputException($"it claims {count} times; the limit is {MaximumTimes}");
            }

            // A time axis that cannot be read at all is one fault, not one for each time.
            FieldFinding At(int step) => FieldFaults.Guard($"{place}, time {step + 1}", () => Describe(layout, layout.Position(step), stored, conversion));
            return count == 0 ? [new PassedField("no times")] : At(0) is RefusedField refused ? [refused] : Enumerable.Range(0, (int)count).Select(At);
        }
        catch (Exception error) when (FieldFaults.IsFault(error))
        {
            return [new RefusedField($"{place}: {error.Message}")];
        }
    }

    private static FoundField Describe(Layout layout, int[] position, StoredGrid stored, (double Factor, double Offset) conversion)
    {
        var (run, valid) = layout.Quantity == ModelQuantity.LandSeaMask ? (FieldHeader.Earliest, FieldHeader.Earliest) : layout.Times.At(position);
        var header = FieldHeader.Of(layout.Quantity, run, valid, "netcdf", stored.Grid);
        return new(header, () => new(header, stored.Grid, stored.Arrange(Array.ConvertAll(layout.ReadGrid(position), value => value * conversion.Factor + conversion.Offset)))
        {
            IsGridRelative = layout.Quantity is ModelQuantity.WindU or ModelQuantity.WindV
                && stored.Grid.Projection is not Geographic && NetCdfQuantities.IsGridRelative(layout.Variable),
        });
    }

    /// <param name="Levels">The index along each dimension that is neither place nor time, and zero along those.</param>
    private sealed record Layout(ModelQuantity Quantity, NetCdfVariable Variable, NetCdfGrids Grids, NetCdfTimes Times, int[] Levels)
    {
        public static Layout? Of(NetCdfFile file, NetCdfVariable variable, ModelQuantity quantity)
        {
            var times = new NetCdfTimes(file, variable);
            if (NetCdfGrids.Find(file, variable) is not { } grids || NetCdfLevels.IsElsewhere(file, variable, quantity)
                || times.RunsAlong(variable.Dimensions[grids.XDimension]) || times.RunsAlong(variable.Dimensions[grids.YDimension]))
            {
                return null;
            }

            int?[] levels =
            [
                .. variable.Dimensions.Select((dimension, i) =>
                    i == grids.XDimension || i == grids.YDimension || times.RunsAlong(dimension) ? 0 : NetCdfLevels.Choose(file, dimension, quantity)),
            ];
            return levels.Contains(null) ? null : new(quantity, variable, grids, times, Array.ConvertAll(levels, level => level!.Value));
        }

        public int[] Position(int step)
        {
            var position = Levels.ToArray();
            foreach (var (i, dimension) in Variable.Dimensions.Index().Reverse().Where(entry => Times.RunsAlong(entry.Item)))
            {
                (step, position[i]) = Math.DivRem(step, Math.Max(1, dimension.Length));
            }

            return position;
        }

        public double[] ReadGrid(int[] position)
        {
            int[] count = [.. Variable.Shape.Select((length, i) => i == Grids.XDimension || i == Grids.YDimension ? length : 1)];
            var values = Variable.ReadDoubles(position, count);
            var version = Variable.Dimensions.ToList().IndexOf(new(NetCdfLevels.VersionDimension, 2));
            return version >= 0 && values.All(double.IsNaN) ? Variable.ReadDoubles([.. position.Select((index, i) => i == version ? 1 : index)], count) : values;
        }
    }
}
