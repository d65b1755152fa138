using System.Globalization;
using Windstream.Formats.NetCdf;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;
using Windstream.Science.Spectra.Imaging;

namespace Windstream.Formats.Spectra;

/// <summary>The ocean swell (OSW) part of a Sentinel-1 OCN product: one cell in wave mode, a grid of them in stripmap mode.</summary>
public static class OcnReader
{
    private const int MostCells = 10_000;

    public static bool Holds(NetCdfFile file) => file.Find("oswPolSpec") is not null;

    /// <exception cref="BadInputException">The file as a whole cannot be used.</exception>
    public static IEnumerable<SarReading> Read(NetCdfFile file)
    {
        var (waves, wavenumbers, directions) = (file.Require("oswPolSpec"), file.Require("oswK"), file.Require("oswPhi"));
        var cellShape = waves.Shape.SkipLast(2).ToArray();
        var cells = cellShape.Aggregate(1.0, (product, length) => product * length);
        if (cells > MostCells || wavenumbers.Length > RadialAxis.MaximumCount || directions.Length > DirectionAxis.MaximumCount
            || !waves.Dimensions.TakeLast(2).SequenceEqual([.. directions.Dimensions, .. wavenumbers.Dimensions]))
        {
            throw new BadInputException(
                $"oswPolSpec has the shape ({string.Join(", ", waves.Shape)}), where at most {MostCells} cells of oswPhi by oswK are expected");
        }

        var (satellite, time) = (SatelliteOf(file), TimeOf(file));
        var (k, phi) = (wavenumbers.ReadDoubles(), directions.ReadDoubles());
        for (var cell = 0; cell < cells; cell++)
        {
            int[] start = [.. cellShape.Select((length, axis) => cell / cellShape.Skip(axis + 1).Aggregate(1, (a, b) => a * b) % length)];
            int[] one = [.. start.Select(_ => 1)];
            var header = new SarObservation(time, new(Scalar("oswLat"), Scalar("oswLon")), GeometryOf(file, Scalar("oswHeading"), Scalar("oswIncidenceAngle")))
            {
                CutOff = Scalar("oswAzCutoff"),
                OverLand = Scalar("oswLandFlag") == 1,
            };
            var image = Bins("oswQualityCrossSpectraRe");
            yield return SarReading.Assemble(
                satellite, $"cell {cell + 1}", header, Bins("oswPolSpec"), Bins("oswPartitions"),
                image.IsBlank ? null : () => image.ToImage(ImageKind.Cross, direction => direction));

            double Scalar(string name) => file.Find(name)?.ReadDoubles(start, one)[0] ?? double.NaN;

            PolarBins Bins(string name)
            {
                var bins = new PolarBins();
                foreach (var (bin, value) in (file.Find(name)?.ReadDoubles([.. start, 0, 0], [.. one, phi.Length, k.Length]) ?? []).Index())
                {
                    bins.Add(k[bin % k.Length], phi[bin / k.Length], value);
                }

                return bins;
            }
        }
    }

    private static string SatelliteOf(NetCdfFile file) => file.Attributes.Text("missionName")?.Trim().ToUpperInvariant() is ['S', '1', >= 'A' and <= 'Z' and var unit]
        ? "sentinel1" + char.ToLowerInvariant(unit)
        : throw new BadInputException("attribute missionName does not name a Sentinel-1 satellite, such as S1A");

    private static DateTime TimeOf(NetCdfFile file) => DateTime.TryParse(
        file.Attributes.Text("firstMeasurementTime"), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
        ? time
        : throw new BadInputException("attribute firstMeasurementTime is missing or is no time");

    private static SarGeometry GeometryOf(NetCdfFile file, double heading, double incidence)
    {
        // WGS 84. The orbit's state vector is in metres from the Earth's centre; early products leave it out or at zero.
        const double EquatorialRadius = 6_378_137, Flattening = 1 / 298.257;
        var (position, velocity) = (Vector("statevectorPos"), Vector("statevectorVel"));
        var radius = EquatorialRadius * (1 - Flattening * Math.Pow(position.Z / position.Length, 2));
        return new(
            heading,
            incidence,
            position.Length > 0 ? position.Length - radius : SarReading.Sentinel1Altitude,
            velocity.Length > 0 ? velocity.Length : SarReading.Sentinel1Speed,
            file.Attributes.Text("polarisation")?.Trim().ToUpperInvariant() switch
            {
                ['V', 'V', ..] => Polarisation.VV,
                ['H', 'H', ..] => Polarisation.HH,
                _ => Polarisation.Unknown,
            });

        EarthVector Vector(string name) => file.Attributes.Numbers(name) is [var x, var y, var z] ? new(x, y, z) : default;
    }
}
