using Windstream.Formats.Bufr;
using Windstream.Science;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;
using Windstream.Science.Spectra.Imaging;

namespace Windstream.Formats.Spectra;

/// <summary>How a product that has only half of the image spectrum counts its directions. The WMO tables do not say.</summary>
public enum HalfPlaneDirections
{
    /// <summary>As the ASAR product handbook defines them.</summary>
    AnticlockwiseFromTrack,
    ClockwiseFromTrack,
    ClockwiseFromNorth,
}

/// <summary>
/// SAR wave mode in BUFR: ERS UWA (3 12 020, 024, 025), Envisat ASAR (3 12 051, 053) and Sentinel-1. In all of them a bin's
/// value follows its wavenumber and direction. Sentinel-1 spreads an imagette over one subset for each wavenumber.
/// </summary>
public static class SarBufrReader
{
    private const int Direction = 5030, Wavenumber = 6030, Intensity = 21075, CrossReal = 21135, Waves = 22161, Partition = 42009, AzimuthCutOff = 25014;

    public static bool Holds(BufrMessage message) =>
        message.Contains(Wavenumber) && (message.Contains(Intensity) || message.Contains(CrossReal) || message.Contains(Waves));

    public static IEnumerable<SarReading> Read(BufrMessage message, HalfPlaneDirections convention)
    {
        Imagette? open = null;
        for (var subset = 0; subset < message.Subsets; subset++)
        {
            // The last value of an element counts: ERS gives the time of its state vector before that of the imagette.
            var elements = message.Elements(subset);
            var header = new Dictionary<int, double>();
            foreach (var element in elements.TakeWhile(element => element.Descriptor is not (Direction or Wavenumber)))
            {
                header[element.Descriptor] = element.Value;
            }

            // ERS gives its cut-off after the spectrum.
            foreach (var element in elements.Where(element => element.Descriptor == AzimuthCutOff))
            {
                header.TryAdd(AzimuthCutOff, element.Value);
            }

            if (open?.IsSame(header) == false)
            {
                yield return open.Finish(convention);
                open = null;
            }

            (open ??= new(subset + 1, header)).Add(elements);
        }

        if (open is not null)
        {
            yield return open.Finish(convention);
        }
    }

    private sealed class Imagette(int subset, Dictionary<int, double> header)
    {
        private static readonly int[] Identity = [1007, 4001, 4002, 4003, 4004, 4005, 4006, 5001, 5002, 6001, 6002];

        private readonly PolarBins _intensity = new(), _cross = new(), _waves = new(), _partitions = new();

        public bool IsSame(Dictionary<int, double> other) =>
            Identity.All(descriptor => header.GetValueOrDefault(descriptor).Equals(other.GetValueOrDefault(descriptor)));

        public void Add(IReadOnlyList<BufrElement> elements)
        {
            var (wavenumber, direction) = (double.NaN, double.NaN);
            foreach (var (_, descriptor, value) in elements)
            {
                (wavenumber, direction) = (descriptor == Wavenumber ? value : wavenumber, descriptor == Direction ? value : direction);
                var bins = descriptor switch { Intensity => _intensity, CrossReal => _cross, Waves => _waves, Partition => _partitions, _ => null };
                bins?.Add(wavenumber, direction, descriptor == Intensity ? Linear(value) : value);
            }
        }

        public SarReading Finish(HalfPlaneDirections convention)
        {
            var place = $"subset {subset}";
            try
            {
                var time = BufrTime.From(Value(4001), Value(4002), Value(4003), Value(4004), Value(4005), Value(4006))
                    ?? throw new BadInputException("the time is missing");
                var satellite = double.IsNaN(Value(1007)) ? throw new BadInputException("the satellite is missing") : Satellites.Name((int)Value(1007));
                var observation = new SarObservation(time, new(Value(5001, Value(5002)), Value(6001, Value(6002))), Geometry())
                {
                    CutOff = Value(AzimuthCutOff),
                    OverLand = Value(8012) == 0,
                };
                var (image, kind) = _cross.IsBlank ? (_intensity, ImageKind.Intensity) : (_cross, ImageKind.Cross);
                return SarReading.Assemble(satellite, place, observation, _waves, _partitions, image.IsBlank ? null : () => image.ToImage(kind, ToCompass));
            }
            catch (BadInputException error)
            {
                return new("", null, $"{place}: {error.Message}");
            }

            // Only Sentinel-1 has both spectra in one template, on one grid. Without a heading, JFL300 1 stops the inversion anyway.
            double ToCompass(double direction) => header.ContainsKey(42010) || header.ContainsKey(42008) || double.IsNaN(Value(1012)) ? direction : convention switch
            {
                HalfPlaneDirections.AnticlockwiseFromTrack => Value(1012) - direction,
                HalfPlaneDirections.ClockwiseFromTrack => Value(1012) + direction,
                _ => direction,
            };
        }

        /// <param name="absent">For a template without the element. One that has it and leaves it missing gives NaN.</param>
        private double Value(int descriptor, double absent = double.NaN) => header.GetValueOrDefault(descriptor, absent);

        /// <summary>Code table 0 21 076. The scale of 0 15 015 is not needed, because the speckle floor calibrates the spectrum.</summary>
        private double Linear(double intensity) => Value(21076) switch { 1 => Math.Exp(intensity), 2 => Math.Pow(10, intensity), _ => intensity };

        private SarGeometry Geometry()
        {
            var (heading, beam) = (Value(1012), Value(2140, 90));
            var polarisation = Value(2104) switch { 0 => Polarisation.HH, 1 => Polarisation.VV, _ => Polarisation.Unknown };
            return new(heading, Value(2111), Value(10033, Value(7001, SarReading.Sentinel1Altitude)), Value(1013, SarReading.Sentinel1Speed), polarisation)
            {
                Looks = Value(2113),
                AzimuthResolution = Value(2027),
                RangeResolution = Value(2026),
                RadarFrequency = Value(2121, 5.405e9),

                // The tables do not say whether the beam's azimuth counts from north or from the track, so both pass.
                LookDirection = beam == 90 ? beam : Angles.Wrap360(beam - heading),
            };
        }
    }
}
