using Windstream.Chains.Spectra.Files;
using Windstream.Engine.Decoding;
using Windstream.Formats.EcCodes;
using Windstream.Formats.Forecasts;
using Windstream.Formats.NetCdf;

namespace Windstream.Chains.Spectra;

internal sealed class ModelSpectraNetCdfDecoder : INetCdfDecoder
{
    public bool Claims(InputFile file)
    {
        using var content = NetCdfFile.Open(file.Path);
        return ModelSpectraNetCdf.Find(content) is not null;
    }

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        using var content = NetCdfFile.Open(file.Path);
        var spectra = new ModelSpectraNetCdf(content);
        foreach (var item in spectra.Tiles().ToItems(spectra.ValueCount, NetCdfModels.Of(content)))
        {
            yield return item;
        }
    }
}

internal sealed class ModelSpectraGribDecoder : IGribDecoder
{
    public bool Claims(InputFile file) =>
        MessageScanner.Read(file.Path).Any(frame => ModelSpectraGrib.Holds(frame) || Grib2Spectra.Holds(frame));

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        var faults = new List<string>();
        var sets = ModelSpectraGrib.Index(file.Path, faults);
        if (Grib2Spectra.Refusal(file.Path) is { } refusal)
        {
            faults.Add(refusal);
        }

        var values = sets.Sum(set => set.ValueCount);
        var model = sets.Count == 0 ? "" : ModelOf(file.Path);
        var tiles = sets.Select(Decoded (set) => new DecodedPart(() => set.Tiles().ToItems(values, model)));
        return faults.Select(fault => new DecodedReject(fault)).Concat(tiles);
    }

    private static string ModelOf(string path)
    {
        using var first = CodesHandle.FromMessage(MessageScanner.Read(path).First(ModelSpectraGrib.Holds).Bytes);
        return GribModels.Of(first);
    }
}
