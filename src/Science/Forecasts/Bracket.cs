using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>The fields on either side of a time, or one field twice where it alone stands for that time.</summary>
/// <param name="Reach">How far from its own time a lone field may be used.</param>
internal sealed record Bracket(FieldSlot Before, FieldSlot After, TimeSpan Reach = default)
{
    public bool IsDamaged => Before.IsDamaged || After.IsDamaged;

    /// <summary>NaN where the fields do not cover the time and place.</summary>
    public double Sample(Locator locator, DateTime time, GeoPoint point, Interpolation interpolation, bool skipMissing)
    {
        var since = time - Before.Header.Valid;
        if (Before == After && since.Duration() > Reach)
        {
            return double.NaN;
        }

        var first = Before.Field?.Sample(locator, point, interpolation, skipMissing) ?? double.NaN;
        if (Before == After || double.IsNaN(first))
        {
            return first;
        }

        var weight = since / (After.Header.Valid - Before.Header.Valid);
        var mean = new WeightedMean(Before.Header.Quantity == ModelQuantity.MeanWaveDirection);
        mean.Add(first, 1 - weight);
        mean.Add(After.Field?.Sample(locator, point, interpolation, skipMissing) ?? double.NaN, weight);
        return mean.Value;
    }

    public void MarkUsed() => Before.IsUsed = After.IsUsed = true;
}
