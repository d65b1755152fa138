using Windstream.Formats.NetCdf;
using Windstream.Science.Vapour;

namespace Windstream.Formats.Vapour;

/// <summary>An imager's water vapour in NetCDF: a field of scan lines by pixels, with a latitude and longitude of the same shape.</summary>
public sealed class VapourSwath
{
    private const int ValuesInRead = 1 << 16, WidestLine = 1 << 20;
    private const long MostPixels = 1L << 28;

    /// <summary>A MODIS retrieval in cm, without attributes, beside ERA's <c>tcwv</c> and the first byte of the MODIS cloud mask.</summary>
    private const string ModisVariable = "l2wv";

    private static readonly string[] Names = [ModisVariable, "tcwv", "iwv", "water_vapour", "water_vapor", "Water_Vapor_Near_Infrared"];

    private readonly NetCdfFile _file;
    private readonly NetCdfVariable _vapour, _latitude, _longitude;

    private VapourSwath(NetCdfFile file, NetCdfVariable vapour, NetCdfVariable latitude, NetCdfVariable longitude) =>
        (_file, _vapour, _latitude, _longitude) = (file, vapour, latitude, longitude);

    private bool IsModis => _vapour.Name == ModisVariable;

    /// <summary>Null for any other file, such as a model's water vapour on a regular grid.</summary>
    public static VapourSwath? Find(NetCdfFile file)
    {
        var fields = file.AllVariables.Where(variable => variable.Dimensions.Count >= 2 && variable.Shape.SkipLast(2).All(length => length == 1)).ToList();
        var vapour = Named(fields, Names, "atmosphere_mass_content_of_water_vapor");
        var alike = fields.FindAll(variable => vapour is not null && variable.Shape.TakeLast(2).SequenceEqual(vapour.Shape.TakeLast(2)));
        return vapour is not null && Named(alike, ["lat", "latitude"], "latitude") is { } latitude && Named(alike, ["lon", "longitude"], "longitude") is { } longitude
            ? new(file, vapour, latitude, longitude)
            : null;
    }

    public string Satellite(string fileName) => SwathOrigin.Satellite(_file, fileName, IsModis ? "eos" : "unknown");

    /// <exception cref="BadInputException">The unit or the time is not known, or the swath is too large.</exception>
    public IEnumerable<VapourPixels> Read(string fileName)
    {
        var (lines, width) = (_vapour.Shape[^2], _vapour.Shape[^1]);
        if (width > WidestLine || _vapour.Length > MostPixels)
        {
            throw new BadInputException($"{_vapour.Name} has {lines} lines of {width} pixels; the limits are {WidestLine} to a line and {MostPixels} in all");
        }

        var (model, mask) = IsModis ? (Alike("tcwv"), Alike("mask")) : (null, Alike("cloud_classif_flags"));
        var (factor, timeOf, blocks) = (KilogramsPerUnit(), Times(fileName), new PixelBlocks(model is not null, mask is not null));
        for (int first = 0, step = Math.Max(1, ValuesInRead / Math.Max(1, width)); first < lines; first += step)
        {
            var count = Math.Min(step, lines - first);
            var (vapour, latitudes, longitudes, times) = (Slice(_vapour), Slice(_latitude), Slice(_longitude), timeOf(first, count));
            var (modelValues, flags) = (model is null ? null : Slice(model), mask?.ReadRaw(Start(mask, first), Count(mask, count)));
            for (var pixel = 0; pixel < vapour.Length; pixel++)
            {
                // A line without a time is one that the instrument lost: it has no values either.
                if (times[times.Length == count ? pixel / width : pixel] is not { } time)
                {
                    _ = vapour[pixel] > 0 ? throw new BadInputException($"line {first + pixel / width + 1} has water vapour but no time") : 0;
                }
                else if (blocks.Add(
                    pixel % width == 0, time, latitudes[pixel], longitudes[pixel], vapour[pixel] * factor, modelValues?[pixel] ?? double.NaN,
                    flags is not null && IsCloudy((long)flags[pixel])) is { } full)
                {
                    yield return full;
                }
            }

            double[] Slice(NetCdfVariable variable) => variable.ReadDoubles(Start(variable, first), Count(variable, count));
        }

        if (blocks.Flush() is { } rest)
        {
            yield return rest;
        }
    }

    private static NetCdfVariable? Named(List<NetCdfVariable> variables, string[] names, string standardName) =>
        names.Select(name => variables.Find(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(found => found is not null)
        ?? variables.Find(variable => variable.StandardName.EndsWith(standardName, StringComparison.Ordinal));

    private static int[] Start(NetCdfVariable variable, int line) => [.. variable.Shape[..^2].Select(_ => 0), line, 0];

    private static int[] Count(NetCdfVariable variable, int lines) => [.. variable.Shape[..^2], lines, variable.Shape[^1]];

    /// <summary>MODIS: bits 1 and 2 are both set for confident clear. IdePix: invalid, cloud, cloud buffer and cloud shadow are bits 0 to 3.</summary>
    private bool IsCloudy(long flags) => IsModis ? (flags & 6) != 6 : (flags & 15) != 0;

    private NetCdfVariable? Alike(string name) => _file.Find(name) is { } found && found.Shape.SequenceEqual(_vapour.Shape) ? found : null;

    private double KilogramsPerUnit() => string.Concat(_vapour.Units.ToLowerInvariant().Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '²')) switch
    {
        "mm" or "kgm2" or "kgm²" => 1,
        "cm" or "gcm2" or "gcm²" => 10,
        "m" => 1000,
        "" when IsModis => 10,
        _ => throw new BadInputException($"the units '{_vapour.Units}' of {_vapour.Name} are not kg m-2, g cm-2, mm, cm or m"),
    };

    /// <summary>From a first line and a count of lines, the time of each line or of each pixel.</summary>
    private Func<int, int, DateTime?[]> Times(string fileName)
    {
        var clocks = _file.AllVariables.Where(variable => !variable.IsText && CfTime.IsTimeUnits(variable.Units)).ToList();
        if (clocks.Find(clock => clock.Shape.SequenceEqual(_vapour.Shape)) is { } byPixel)
        {
            return (first, count) => byPixel.ReadTimes(Start(byPixel, first), Count(byPixel, count));
        }

        if (clocks.Find(clock => clock.Dimensions.SequenceEqual([_vapour.Dimensions[^2]])) is { } byLine)
        {
            return (first, count) => byLine.ReadTimes([first], [count]);
        }

        var (start, end) = clocks.Find(clock => clock.Length == 1)?.ReadTimes()[0] is { } only ? (only, only) : SwathOrigin.Span(_file, fileName);
        var lastLine = Math.Max(1, _vapour.Shape[^2] - 1);
        return (first, count) => [.. Enumerable.Range(first, count).Select(line => (DateTime?)(start + (end - start) * ((double)line / lastLine)))];
    }
}
