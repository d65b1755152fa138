using Google.Protobuf;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Messages.Spectra;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;

namespace Windstream.Chains.Spectra.Records;

/// <summary>
/// Finds the model spectrum nearest to an observation. The choice depends on the content of the records, not on their order.
/// </summary>
internal sealed class ModelSpectraSearch(IReferences references, double maximumKm, TimeSpan maximumTime, string[] modelOrder)
{
    /// <summary>
    /// The nearest point of the nearest time that has one within reach, of the user's first model that has any.
    /// If that point is land or ice there is no spectrum:
    /// a neighbour's open sea would hide the ice.
    /// </summary>
    public (WaveSpectrum Spectrum, ModelChoice Choice)? Nearest(DateTime time, GeoPoint position)
    {
        var reach = Around(position);
        var times = references.Find(ModelSpectraMapping.Kind, time - maximumTime, time + maximumTime)
            .Where(entry => ModelSpectraMapping.AreaOf(entry.Labels)?.Overlaps(reach) != false)
            .GroupBy(entry => (ModelOf(entry).Rank, entry.Start))
            .OrderBy(entries => (entries.Key.Rank, (entries.Key.Start - time).Duration(), entries.Key.Start));
        foreach (var entries in times)
        {
            var nearest = entries.Select(entry => NearestIn(entry, position, reach)).OfType<Candidate>()
                .OrderBy(candidate => (candidate.Choice.DistanceKm, candidate.Spectrum is null, candidate.Lead, candidate.Choice.Digest))
                .ThenBy(candidate => candidate.Choice.Source, StringComparer.Ordinal)
                .FirstOrDefault();
            if (nearest is not null)
            {
                return nearest.Spectrum is null ? null : (nearest.Spectrum, nearest.Choice);
            }
        }

        return null;
    }

    private (string Name, int Rank) ModelOf(ReferenceEntry entry) =>
        GivenModel.Identify(entry.Labels.GetValueOrDefault(ModelSpectraMapping.ModelLabel, ""), entry.Labels, modelOrder);

    private GeoBox Around(GeoPoint position)
    {
        var degrees = double.RadiansToDegrees(maximumKm / GeoPoint.EarthRadiusKm);
        var highestLatitude = Math.Min(89.999, Math.Abs(position.Latitude) + degrees);
        var sideways = degrees / Math.Cos(double.DegreesToRadians(highestLatitude));
        var west = sideways < 180 ? Angles.Wrap180(position.Longitude - sideways) : -180;
        var east = sideways < 180 ? Angles.Wrap180(position.Longitude + sideways) : 180;
        return new(west, position.Latitude - degrees, east, position.Latitude + degrees);
    }

    private Candidate? NearestIn(ReferenceEntry entry, GeoPoint position, GeoBox reach)
    {
        var tile = references.Load(entry, ModelSpectraMapping.Parse, parsed => parsed.Densities.Sum(codes => codes.Length + 64L));
        if (tile is null)
        {
            return null;
        }

        var near = Enumerable.Range(0, tile.Latitudes.Count).Where(point => reach.Contains(PositionOf(point)))
            .Select(point => (Point: point, Km: (float)position.DistanceKm(PositionOf(point)))).Where(point => point.Km <= maximumKm)
            .ToList();
        var least = near.Select(point => point.Km).DefaultIfEmpty().Min();
        return near.Where(point => point.Km == least)
            .Select(point => new Candidate(tile.SpectrumAt(point.Point), tile.LeadSeconds, new()
            {
                TimeMicros = Micros.From(entry.Start),
                DistanceKm = least,
                Digest = ImagetteSlots.DigestOf([.. tile.Axes.ToByteArray(), .. tile.Densities[point.Point].Span]),
                Source = entry.Source,
                Model = ModelOf(entry).Name,
            }))
            .MinBy(candidate => (candidate.Spectrum is null, candidate.Choice.Digest));

        GeoPoint PositionOf(int point) => new(tile.Latitudes[point], tile.Longitudes[point]);
    }

    private sealed record Candidate(WaveSpectrum? Spectrum, long Lead, ModelChoice Choice);
}
