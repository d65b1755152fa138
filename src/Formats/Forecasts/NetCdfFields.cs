using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Formats.Forecasts;

/// <summary>Gives a field for each time of the chosen variables of one file.</summary>
internal sealed class NetCdfFields(NetCdfFile file, List<NetCdfLayout> layouts, string digest)
{
    private readonly string _model = NetCdfModels.Of(file);

    public IEnumerable<FieldFinding> Of(NetCdfLayout layout)
    {
        var place = $"variable {layout.Variable.Name}";
        try
        {
            if (layout.Times.HasTime && layout.TimeCount == 0)
            {
                return [new PassedField("an empty time axis")];
            }

            // A fault of the grid or the unit is reported once, not for each time.
            var grid = layout.GridAt(0).Grid;
            _ = layout.Content.Conversion;
            if (layout.Quantity == LandSeaMask)
            {
                return [FieldFaults.Guard(place, () => Field(layout, 0, MaskDate(layout), MaskDate(layout)))];
            }

            // A file that names no run counts as one that starts with it, so of two that overlap the later one wins.
            var count = layout.TimeCount;
            var start = layout.TimesAt(0).Valid;
            var fields = Enumerable.Range(0, count).Select(step => FieldFaults.Guard($"{place}, time {step + 1}", () =>
            {
                var (run, valid) = layout.TimesAt(step);
                return Field(layout, step, layout.Times.NamesRun || valid < start ? run : start, valid);
            }));
            return Doubt(layout, grid) is { } doubt ? fields.Append(new DoubtfulField($"{place} {doubt}")) : fields;
        }
        catch (Exception error) when (FieldFaults.IsFault(error))
        {
            return [new RefusedField($"{place}: {error.Message}")];
        }
    }

    // The date only chooses between masks, so one without a real date is as good.
    private static DateTime MaskDate(NetCdfLayout layout)
    {
        try
        {
            return layout.Times.HasTime ? layout.TimesAt(0).Run : FieldHeader.Earliest;
        }
        catch (BadInputException)
        {
            return FieldHeader.Earliest;
        }
    }

    private static string? DoubtAboutIce(NetCdfLayout layout)
    {
        var setting = $"--set Forecasts:Variables:{layout.Variable.Name}=ci";
        if (layout.Content.IsFractionCalledPercent)
        {
            return $"is in percent by its unit, but its valid range ends at 1, so it is read as a fraction; confirm with {setting},1";
        }

        var most = layout.ReadValues(0).Where(double.IsFinite).DefaultIfEmpty().Max();
        return most is > 0 and < 0.0101
            ? $"is in percent by its unit, but has no value above 1, so it shows open sea; if it is a fraction, use {setting},1"
            : null;
    }

    /// <summary>What the file leaves open or contradicts, and how it was taken.</summary>
    private string? Doubt(NetCdfLayout layout, Grid grid)
    {
        if (layout.Content.IsIceInPercent)
        {
            return DoubtAboutIce(layout);
        }

        if (layout.Quantity != WindU || layout.Content.Told?.IsGridRelative is not null)
        {
            return null;
        }

        var advice = $"--set Forecasts:Variables:{layout.Variable.Name}=eastward_wind, and northward_wind for its partner";
        if (grid.Projection is Geographic)
        {
            return NetCdfFrames.WasRegridded(layout.Variable)
                ? $"was along the axes of a grid that it has since left, and cannot be turned to true north; if it has been, use {advice}"
                : null;
        }

        return NetCdfFrames.IsGridRelative(file, layout.Variable) is null
            ? $"does not say which way it points, and is taken along the grid's x axis; if it points east, use {advice}"
            : null;
    }

    private FoundField Field(NetCdfLayout layout, int step, DateTime run, DateTime valid)
    {
        var stored = layout.GridAt(step);
        var model = NetCdfModels.Of(_model, file, layout.Variable) + layout.Content.Kind.ModelSuffix();
        var header = FieldHeader.Of(layout.Quantity, run, valid, model, stored.Grid) with { File = digest };
        return new(header, () =>
        {
            var values = layout.ReadValues(step);
            var isAlongGrid = layout.Quantity is WindU or WindV
                && (layout.Content.Told?.IsGridRelative ?? NetCdfFrames.IsGridRelative(file, layout.Variable) ?? true);
            var turned = isAlongGrid ? TurnedByOwnAngles(layout, step, values) : null;
            return new(header, stored.Grid, stored.Arrange(turned ?? values))
            {
                IsGridRelative = isAlongGrid && turned is null && stored.Grid.Projection is not Geographic,
            };
        });
    }

    private double[]? TurnedByOwnAngles(NetCdfLayout layout, int step, double[] values)
    {
        var partner = layouts.Find(other => other.Quantity == (layout.Quantity == WindU ? WindV : WindU)
            && other.Content.Kind == layout.Content.Kind && other.Variable.Dimensions.SequenceEqual(layout.Variable.Dimensions));
        var sign = layout.Quantity == WindU ? -1 : 1;
        return partner is null ? null : Wrf.Turned(file, layout, step, values, () => partner.ReadValues(step), sign);
    }
}
