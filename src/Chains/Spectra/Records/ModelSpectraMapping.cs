using System.Buffers.Binary;
using System.Globalization;
using Google.Protobuf;
using Windstream.Messages.Spectra;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;

namespace Windstream.Chains.Spectra.Records;

/// <summary>Model spectra as reference data.</summary>
internal static class ModelSpectraMapping
{
    public const string Kind = "model-spectra";

    public const string ModelLabel = "model";

    private const string AreaLabel = "area";

    // A 16-bit code is the logarithm of the density, from 10^-10 m² s/rad up, in steps of 0.06 %.
    private const double StepsPerDecade = 4000;
    private const double LowestDecade = -10;

    /// <param name="densities">In m² s/rad; null over land and ice.</param>
    public static ModelSpectra ToMessage(
        RadialAxis frequencies, DirectionAxis directions, GeoPoint[] points, float[]?[] densities, TimeSpan lead) => new()
        {
            Version = ImagetteMapping.Version,
            Axes = ImagetteMapping.AxesOf(frequencies, directions),
            Latitudes = { points.Select(point => (float)point.Latitude) },
            Longitudes = { points.Select(point => (float)point.Longitude) },
            Densities = { densities.Select(density => density is null ? ByteString.Empty : Encode(density)) },
            LeadSeconds = (long)lead.TotalSeconds,
        };

    public static Dictionary<string, string> Labels(GeoBox area, string model = "") => new()
    {
        [AreaLabel] = string.Create(CultureInfo.InvariantCulture, $"{area.West},{area.South},{area.East},{area.North}"),
        [ModelLabel] = model,
    };

    /// <summary>Null where the labels do not give it.</summary>
    public static GeoBox? AreaOf(IReadOnlyDictionary<string, string> labels)
    {
        var edges = Array.ConvertAll(
            labels.GetValueOrDefault(AreaLabel, "").Split(','),
            text => double.TryParse(text, CultureInfo.InvariantCulture, out var edge) ? edge : double.NaN);
        return edges is [var west, var south, var east, var north] && edges.All(double.IsFinite) ? new(west, south, east, north) : null;
    }

    /// <exception cref="InvalidDataException">It is malformed, or a spectrum is incomplete.</exception>
    public static ModelSpectra Parse(ByteString payload)
    {
        var message = ModelSpectra.Parser.ParseFrom(payload);
        ImagetteMapping.CheckVersion(message.Version);
        var bins = (long)(message.Axes?.Rings.Count ?? 0) * (message.Axes?.DirectionCount ?? 0);
        message.Axes.Read(bins);
        var matchesPositions = message.Latitudes.Count == message.Densities.Count && message.Longitudes.Count == message.Densities.Count;
        if (!matchesPositions || !message.Densities.All(codes => codes.IsEmpty || codes.Length == 2 * bins))
        {
            throw new InvalidDataException("the spectra are incomplete, or do not match their positions");
        }

        return message;
    }

    /// <summary>Null over land and ice, and for one that cannot be true.</summary>
    public static WaveSpectrum? SpectrumAt(this ModelSpectra message, int point)
    {
        var codes = message.Densities[point];
        if (codes.IsEmpty)
        {
            return null;
        }

        var (frequencies, directions) = message.Axes.Read(codes.Length / 2);
        var density = Enumerable.Range(0, codes.Length / 2)
            .Select(bin => BinaryPrimitives.ReadUInt16LittleEndian(codes.Span[(2 * bin)..]))
            .Select(code => code == 0 ? 0 : Math.Pow(10, code / StepsPerDecade + LowestDecade));
        var spectrum = new WaveSpectrum(frequencies, directions, [.. density]);
        return spectrum.Height <= WaveSpectrum.MaximumHeight ? spectrum : null;
    }

    private static ByteString Encode(float[] density)
    {
        var codes = new byte[2 * density.Length];
        for (var bin = 0; bin < density.Length; bin++)
        {
            var code = density[bin] > 0 ? Math.Round((Math.Log10(density[bin]) - LowestDecade) * StepsPerDecade) : 0;
            BinaryPrimitives.WriteUInt16LittleEndian(codes.AsSpan(2 * bin), ushort.CreateSaturating(code));
        }

        return UnsafeByteOperations.UnsafeWrap(codes);
    }
}
