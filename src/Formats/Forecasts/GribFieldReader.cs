using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Finds the model fields in GRIB 1 and 2. Whatever is wrong with a message costs only that message.</summary>
public static class GribFieldReader
{
    // ecCodes' own mark, 9999, is a value that a damaged field can really hold.
    internal const double Missing = 3e33;

    internal static readonly string[] MarsStatistics =
        ["es", "ses", "wes", "taes", "cs", "ep", "4i", "ef", "ea", "fcstdev", "fcmax", "fcmin"];

    /// <summary>Reads headers only. Frames with a fault are left to the caller, who scans the file for BUFR too.</summary>
    public static IEnumerable<FieldFinding> Read(string path, ForecastOptions? options = null)
    {
        var file = new GribFile(FileDigest.Of(path), options ?? ForecastOptions.Default);
        IEnumerable<FieldFinding> Scan() =>
            MessageScanner.Read(path).Where(frame => frame is { Fault: null, IsBufr: false }).SelectMany(frame => Read(frame, file));

        // Speed and direction wait for a second scan, which only a file without their components needs.
        var winds = new HashSet<FieldHeader>();
        foreach (var finding in Scan())
        {
            if (finding is FoundField found && found.Header.Quantity.IsWind())
            {
                winds.Add(found.Header);
            }

            if (!IsPolar(finding))
            {
                yield return finding;
            }
        }

        bool HasComponents(FieldHeader wind) =>
            winds.Contains(wind with { Quantity = ModelQuantity.WindU }) && winds.Contains(wind with { Quantity = ModelQuantity.WindV });

        var polar = winds.Where(wind => wind.Quantity is ModelQuantity.WindSpeed or ModelQuantity.WindDirection).ToLookup(HasComponents);
        foreach (var found in polar[false].Any() ? Scan().Where(IsPolar).Cast<FoundField>() : [])
        {
            if (!HasComponents(found.Header))
            {
                yield return found;
            }
        }

        foreach (var name in polar[true].Select(wind => wind.Quantity.ShortName()).Distinct().Order(StringComparer.Ordinal))
        {
            yield return new PassedField { Content = new(name, Subject.Wind) };
        }
    }

    private static bool IsPolar(FieldFinding finding) =>
        finding is FoundField { Header.Quantity: ModelQuantity.WindSpeed or ModelQuantity.WindDirection };

    private static IEnumerable<FieldFinding> Read(MessageFrame frame, GribFile file)
    {
        List<GribPart> parts;
        try
        {
            parts = GribPart.Split(frame.Bytes);
        }
        catch (BadInputException error)
        {
            return [new RefusedField($"{frame.Place}: {error.Message}")];
        }

        return parts.Select(part => FieldFaults.Guard(frame.Place, () => file.Describe(part)));
    }
}
