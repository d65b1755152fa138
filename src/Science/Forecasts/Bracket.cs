using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>The fields on either side of a time, or one field twice where it alone stands for that time.</summary>
/// <param name="Reach">How far from its own time a lone field may be used.</param>
internal sealed record Bracket(FieldSlot Before, FieldSlot After, TimeSpan Reach = default)
{
    public bool IsDamaged => Before.IsDamaged || After.IsDamaged;

    /// <summary>Whether the two fields lie on different grids, as those of a nest that follows a storm do.</summary>
    public bool HasMoved { get; } = Before.Header.GridKey != After.Header.GridKey;

    public bool IsOfSameRunAs(Bracket other) => Before.Header.Model == other.Before.Header.Model && HasRunsOf(other);

    public bool HasRunsOf(Bracket other) => Before.Header.Run == other.Before.Header.Run && After.Header.Run == other.After.Header.Run;

    /// <summary>NaN where the fields do not cover the time and place.</summary>
    public double Sample(Locator locator, DateTime time, GeoPoint point, Interpolation interpolation, bool skipMissing)
    {
        if (!StandsFor(time))
        {
            return double.NaN;
        }

        var first = Before.Field?.Sample(locator, point, interpolation, skipMissing) ?? double.NaN;
        if (Before == After || double.IsNaN(first))
        {
            return first;
        }

        return Between(time, first, After.Field?.Sample(locator, point, interpolation, skipMissing) ?? double.NaN);
    }

    /// <summary>False where a lone field is too far from the time.</summary>
    public bool StandsFor(DateTime time) => Before != After || (time - Before.Header.Valid).Duration() <= Reach;

    /// <summary>Linear in time between the values of two different fields.</summary>
    public double Between(DateTime time, double first, double second)
    {
        var weight = (time - Before.Header.Valid) / (After.Header.Valid - Before.Header.Valid);
        var mean = new WeightedMean(Before.Header.Quantity.IsDirection());
        mean.Add(first, 1 - weight);
        mean.Add(second, weight);
        return mean.Value;
    }

    public void MarkUsed() => Before.IsUsed = After.IsUsed = true;
}
