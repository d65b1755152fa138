using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>
/// Interpolates sea temperature and ice between sea points only. Over land, models put the soil's temperature, the freezing point or
/// an ice fraction of 0 or 1 in these fields, which would show ice at an open coast, or hide it at a frozen one.
/// </summary>
internal sealed class SeaSampler(FieldCatalogue fields, Locator locator)
{
    // 0 degrees Celsius and 273.16 K, with room for packing. A sea point that happens to have this value has neighbours to stand in.
    private const float LeastFill = 273.14f, MostFill = 273.17f;

    /// <summary>NaN where none of the four points around is at sea.</summary>
    public double Sample(ModelQuantity quantity, DateTime time, GeoPoint point)
    {
        foreach (var bracket in fields.Brackets(quantity, time))
        {
            if (!bracket.StandsFor(time))
            {
                continue;
            }

            var mask = MaskOnGridOf(bracket, time);
            var land = mask?.Before.Field?.Values;
            var value = Interpolate(bracket.Before.Field, land, point);
            if (bracket.Before != bracket.After && !double.IsNaN(value))
            {
                value = bracket.Between(time, value, Interpolate(bracket.After.Field, bracket.HasMoved ? null : land, point));
            }

            if (fields.DropIfDamaged(bracket) || (mask is not null && fields.DropIfDamaged(mask)))
            {
                return Sample(quantity, time, point);
            }

            if (!double.IsNaN(value))
            {
                bracket.MarkUsed();
                mask?.MarkUsed();
                return value;
            }
        }

        return double.NaN;
    }

    // A mask on another grid cannot say which points the model took for land.
    private Bracket? MaskOnGridOf(Bracket bracket, DateTime time)
    {
        foreach (var mask in fields.Brackets(ModelQuantity.LandSeaMask, time))
        {
            if (mask.Before.Header.GridKey == bracket.Before.Header.GridKey)
            {
                return mask;
            }
        }

        return null;
    }

    private double Interpolate(ModelField? field, float[]? land, GeoPoint point)
    {
        // A place on a grid line gives no weight to the far points, but they count where the near ones are land.
        const double LeastWeight = 1e-12;
        if (field is null || !locator.MoveTo(field.Grid, point))
        {
            return double.NaN;
        }

        var mean = new WeightedMean(ofDirections: false);
        foreach (var (index, weight) in locator.Corners)
        {
            var value = field.Values[index];
            var isLand = float.IsNaN(value) || value is >= LeastFill and <= MostFill || land?[index] > 0.5f;
            if (!isLand)
            {
                mean.Add(value, Math.Max(weight, LeastWeight));
            }
        }

        return mean.Value;
    }
}
