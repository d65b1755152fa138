using Windstream.Chains.Spectra.Files;
using Windstream.Chains.Spectra.Records;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Messages.Spectra;

namespace Windstream.Chains.Spectra;

internal static class ModelSpectraItems
{
    /// <summary>
    /// A file with up to this many values is checked on arrival. In a larger one a fault is found when its tile is first used, and
    /// the whole tile is then lost.
    /// </summary>
    private const long CheckedAtOnce = 1 << 22;

    private const int FaultsNamed = 10;

    public static IEnumerable<Decoded> ToItems(this IEnumerable<ModelSpectraTile> tiles, long valuesInFile, string model)
    {
        var faults = new List<string>();
        foreach (var tile in tiles.Where(tile => tile.Area is not null))
        {
            yield return ToBatch(tile, model, valuesInFile <= CheckedAtOnce ? tile.Read(faults.Add) : null);
        }

        if (faults.Count > 0)
        {
            var rest = faults.Count > FaultsNamed ? $"; and {faults.Count - FaultsNamed} more" : "";
            yield return new DecodedReject(string.Join("; ", faults.Take(FaultsNamed)) + rest);
        }
    }

    /// <param name="checkedDensities">Null to decode them when they are first used.</param>
    private static DecodedBatch ToBatch(ModelSpectraTile tile, string model, float[]?[]? checkedDensities)
    {
        return new(ModelSpectraMapping.Kind, tile.Time, tile.Time, Payload)
        {
            Labels = ModelSpectraMapping.Labels(tile.Area!.Value, model),
            Details = new Dictionary<string, string>
            {
                ["model"] = model,
                ["points"] = $"{tile.Points.Length}",
                ["bins"] = $"{tile.Frequencies.Count} x {tile.Directions.Count}",
            },
        };

        ModelSpectra Payload()
        {
            var densities = checkedDensities ?? tile.Read(fault => throw new BadInputException(fault));
            return ModelSpectraMapping.ToMessage(tile.Frequencies, tile.Directions, tile.Points, densities, tile.Lead);
        }
    }
}
