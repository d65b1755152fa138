using System.Globalization;
using System.Text.RegularExpressions;
using Windstream.Formats;
using Windstream.Formats.NetCdf;

namespace Windstream.Chains.Vapour.Files;

/// <summary>The satellite and time of an imager's granule, from its attributes or else from its name.</summary>
internal static partial class SwathOrigin
{
    private static readonly (string Start, string End)[] TimeAttributes =
    [
        ("time_coverage_start", "time_coverage_end"), ("start_time", "stop_time"), ("start_time", "end_time"), ("start_date", "stop_date"),
    ];

    private static readonly string[] CompactTimes = ["yyyyMMdd'T'HHmmssK", "yyyyMMddHHmmss", "dd-MMM-yyyy HH:mm:ss.FFFFFFF"];

    /// <summary>Signs of a mission in the metadata or the name. The first that fits counts.</summary>
    private static readonly (string Sign, string Satellite)[] Missions =
    [
        ("MER_", "envisat"), ("MERIS", "envisat"), ("S3A_OL", "sentinel3a"), ("S3B_OL", "sentinel3b"), ("MOD05", "terra"),
        ("MYD05", "aqua"),
    ];

    public static string Satellite(NetCdfFile file, string fileName, string fallback)
    {
        var stated = file.Attributes.Text("platform") ?? file.Attributes.Text("satellite") ?? "";
        var platform = string.Concat(stated.Where(char.IsAsciiLetterOrDigit));
        if (platform.Length is > 0 and <= 32)
        {
            return Science.Satellites.Name(platform);
        }

        NetCdfAttributes?[] sources = [file.Attributes, file.Find("metadata")?.Attributes];
        var texts = sources.SelectMany(source => source?.Names.Select(source.Text) ?? []).Append(fileName);
        var missions = texts.SelectMany(text => Missions.Where(mission => text?.Contains(mission.Sign, StringComparison.Ordinal) == true));
        return missions.Select(mission => mission.Satellite).FirstOrDefault(fallback);
    }

    /// <exception cref="BadInputException">Nothing gives the time.</exception>
    public static (DateTime Start, DateTime End) Span(NetCdfFile file, string fileName)
    {
        // A pair that has its end comes before one that has only a start.
        foreach (var (first, last) in TimeAttributes.OrderBy(pair => file.Attributes.Text(pair.End) is null))
        {
            if (Attribute(file, first) is { } start)
            {
                var end = Attribute(file, last) ?? start;
                if (end < start || end - start > TimeSpan.FromDays(1))
                {
                    throw new BadInputException($"{first} and {last} do not span between nothing and a day");
                }

                return (start, end);
            }
        }

        if (TimeInModisName(fileName) is { } time)
        {
            return (time, time);
        }

        throw new BadInputException(
            "the water vapour has no time: there is no time variable, no attribute such as time_coverage_start, "
            + "and no MODIS time such as A2010209.1050 in the file's name. Add that attribute, or give the file its original name");
    }

    /// <summary>A2010209.1050 is 10:50 on day 209 of 2010.</summary>
    private static DateTime? TimeInModisName(string fileName)
    {
        var match = ModisName().Match(fileName);
        return match.Success && Number("day") is >= 1 and <= 366
            ? new DateTime(Number("year"), 1, 1, Number("hour"), Number("minute"), 0, DateTimeKind.Utc).AddDays(Number("day") - 1)
            : null;

        int Number(string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    private static DateTime? Attribute(NetCdfFile file, string name)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        var text = file.Attributes.Text(name)?.Trim().Replace(" UTC", "", StringComparison.Ordinal);
        if (text is null)
        {
            return null;
        }

        if (DateTime.TryParseExact(text, CompactTimes, CultureInfo.InvariantCulture, Utc, out var compact))
        {
            return compact;
        }

        if (IsoDate().IsMatch(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out var iso))
        {
            return iso;
        }

        throw new BadInputException($"attribute {name} is no ISO 8601 time");
    }

    [GeneratedRegex("A(?<year>(?:19|20)[0-9]{2})(?<day>[0-9]{3})[._](?<hour>[01][0-9]|2[0-3])(?<minute>[0-5][0-9])")]
    private static partial Regex ModisName();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ]")]
    private static partial Regex IsoDate();
}
