using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>
/// The weighted mean of a land-sea mask within 80 km (KNMI manual, 4.2). The manual does not give the weights; ours are
/// the inverse squares of the distances.
/// </summary>
internal sealed class LandFraction(ModelField mask)
{
    public const int SizeInBytes = 180 * 360;

    private const double RadiusKm = 80;

    // From the centre of a one-degree box to its corner, and a little for the change of a map's scale.
    private const double BoxReachKm = 82;

    // Filled as boxes are asked for. Two threads that race write the same value.
    private readonly Box[] _boxes = new Box[SizeInBytes];

    private enum Box : byte { Unknown, Sea, Land, Coast }

    /// <summary>NaN outside the mask.</summary>
    public double At(GeoPoint point)
    {
        if (!point.IsValid || !mask.Grid.TryLocate(point, out _))
        {
            return double.NaN;
        }

        var (row, column) = (Math.Min((int)(point.Latitude + 90), 179), (int)Angles.Wrap360(point.Longitude));
        ref var box = ref _boxes[row * 360 + column];
        if (box == Box.Unknown)
        {
            box = Classify(new(row - 89.5, column + 0.5));
        }

        return box switch { Box.Sea => 0, Box.Land => 1, _ => Weigh(point) };
    }

    private Box Classify(GeoPoint centre)
    {
        // The second term reaches the points of a coarse mask that Weigh falls back on.
        var (least, most) = (float.PositiveInfinity, float.NegativeInfinity);
        mask.Grid.VisitWithin(centre, BoxReachKm + Math.Max(RadiusKm, 2 * mask.Grid.SpacingKm), (index, _) =>
            (least, most) = (MathF.Min(least, mask.Values[index]), MathF.Max(most, mask.Values[index])));
        return most == 0 ? Box.Sea : least == 1 ? Box.Land : Box.Coast;
    }

    private double Weigh(GeoPoint point)
    {
        var mean = new WeightedMean(ofDirections: false);
        mask.Grid.VisitWithin(point, RadiusKm, (index, squaredKm) =>
        {
            if (!float.IsNaN(mask.Values[index]))
            {
                // No point counts as closer than a kilometre, where its weight would be infinite.
                mean.Add(mask.Values[index], 1 / Math.Max(1, squaredKm));
            }
        });

        // A mask coarser than about one degree may have no point within the radius.
        return double.IsNaN(mean.Value) ? mask.Sample(point, Interpolation.Bilinear, skipMissing: true) : mean.Value;
    }
}
