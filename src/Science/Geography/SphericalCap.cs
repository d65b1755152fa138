namespace Windstream.Science.Geography;

/// <summary>A circle on the globe around some points, for telling cheaply that two sets are far apart.</summary>
/// <param name="RadiusKm">Negative infinity when there are no points.</param>
public readonly record struct SphericalCap(EarthVector Centre, double RadiusKm)
{
    public static SphericalCap Around(ReadOnlySpan<EarthVector> places)
    {
        if (places.IsEmpty)
        {
            return new(new(0, 0, 1), double.NegativeInfinity);
        }

        EarthVector sum = default;
        foreach (var place in places)
        {
            sum += place;
        }

        var centre = sum.Length > 1e-9 ? sum.Normalised() : places[0];
        var farthest = centre;
        foreach (var place in places)
        {
            farthest = place.Dot(centre) < farthest.Dot(centre) ? place : farthest;
        }

        // A metre more absorbs the rounding of the dot products.
        return new(centre, centre.DistanceKm(farthest) + 0.001);
    }

    public bool Reaches(SphericalCap other, double distanceKm) => Centre.DistanceKm(other.Centre) <= RadiusKm + other.RadiusKm + distanceKm;
}
