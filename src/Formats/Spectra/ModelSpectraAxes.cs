using Windstream.Formats.NetCdf;
using Windstream.Science.Spectra;

namespace Windstream.Formats.Spectra;

/// <summary>The frequencies and directions of a NetCDF variable of spectra, and the way from its values to ours.</summary>
/// <param name="Rings">The place of each of the file's frequencies on the rising axis.</param>
/// <param name="Places">The place of each of the file's directions on the sorted axis.</param>
internal sealed record ModelSpectraAxes(RadialAxis Frequencies, int[] Rings, DirectionAxis Directions, int[] Places, Func<double, float> ToDensity)
{
    public static bool IsEcmwf(NetCdfVariable spectra) => spectra.Name is "d2fd" or "2dfd";

    public static ModelSpectraAxes Read(NetCdfVariable spectra, NetCdfVariable frequency, NetCdfVariable direction)
    {
        if (frequency.Length > RadialAxis.MaximumCount || direction.Length > DirectionAxis.MaximumCount)
        {
            throw new BadInputException($"{spectra.Name} has {frequency.Length} frequencies and {direction.Length} directions; "
                + $"the limits are {RadialAxis.MaximumCount} and {DirectionAxis.MaximumCount}");
        }

        var (frequencies, directions) = (frequency.ReadDoubles(), direction.ReadDoubles());
        if (IsEcmwf(spectra) && frequencies.All(number => number >= 1))
        {
            (frequencies, directions) = FromEcmwfNumbers(frequencies, directions);
        }
        else if (direction.Units.StartsWith("rad", StringComparison.OrdinalIgnoreCase))
        {
            directions = Array.ConvertAll(directions, double.RadiansToDegrees);
        }

        var turn = IsEcmwf(spectra) || IsGoingTo(direction) ? 180 : 0;
        var (axis, places) = DirectionAxis.Sort([.. directions.Select(degrees => degrees + turn)]);
        var rising = frequencies.Order().ToArray();
        var perRadian = IsEcmwf(spectra) || spectra.Units.Contains("rad", StringComparison.OrdinalIgnoreCase) ? 1
            : spectra.Units.Contains("deg", StringComparison.OrdinalIgnoreCase) ? 180 / Math.PI
            : throw new BadInputException($"the units '{spectra.Units}' of {spectra.Name} are neither per radian nor per degree");
        return new(
            new(rising),
            Array.ConvertAll(frequencies, value => Array.IndexOf(rising, value)),
            axis,
            places,
            IsEcmwf(spectra) ? ModelSpectraTile.FromLogarithm : value => (float)(value * perRadian));
    }

    /// <summary>ECMWF's NetCDF files number their bins from 1, and a request may have left some out.</summary>
    private static (double[] Frequencies, double[] Directions) FromEcmwfNumbers(double[] frequencies, double[] directions)
    {
        if ((frequencies.Length, directions.Length) is not ((30, 24) or (29 or 30 or 36, 36)) || !CountsFromOne(frequencies) || !CountsFromOne(directions))
        {
            throw new BadInputException($"the spectra are incomplete: they have {frequencies.Length} frequencies and {directions.Length} directions, "
                + "where ECMWF's have all of 30 by 24, or 29, 30 or 36 by 36");
        }

        return (
            Array.ConvertAll(frequencies, number => 0.03453 * Math.Pow(1.1, number - 1)),
            Array.ConvertAll(directions, number => (number - 0.5) * 360 / directions.Length));

        static bool CountsFromOne(double[] numbers) => numbers.Order().SequenceEqual(Enumerable.Range(1, numbers.Length).Select(number => (double)number));
    }

    private static bool IsGoingTo(NetCdfVariable direction)
    {
        var name = (direction.StandardName.Length > 0 ? direction.StandardName : direction.Attributes.Text("long_name") ?? "").Replace(' ', '_');
        return name.Contains("to_direction", StringComparison.OrdinalIgnoreCase) || (name.Contains("from_direction", StringComparison.OrdinalIgnoreCase)
            ? false
            : throw new BadInputException($"{direction.Name} does not say which way the waves go: give it the standard_name "
                + "sea_surface_wave_to_direction or sea_surface_wave_from_direction"));
    }
}
