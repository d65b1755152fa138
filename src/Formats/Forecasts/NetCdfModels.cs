using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Names the model of a NetCDF file by its global attributes, without what changes from one of its files to the next.</summary>
public static partial class NetCdfModels
{
    private const string Unnamed = "netcdf";
    private const int Longest = 48, LongestRead = 300;

    private static readonly string[] ModelAttributes = ["source_id", "model_id", "model_name", "model", "source"];
    private static readonly string[] CentreAttributes = ["GRIB_centre", "institution", "Originating_or_generating_Center"];

    public static string Of(NetCdfFile file)
    {
        var words = WordsOf(file, ModelAttributes).Union(WordsOf(file, ["title"])).ToList();
        var name = string.Join('-', words.Count > 0 ? words : WordsOf(file, CentreAttributes).DefaultIfEmpty(Unnamed));
        if (name.Length > Longest)
        {
            name = $"{name[..(Longest - 5)].TrimEnd('-')}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 2)}";
        }

        // WRF's nests are forecasts of their own.
        return Wrf.Wrote(file) && file.Attributes.Number("GRID_ID") is { } domain ? $"{name}-d{domain:00}" : name;
    }

    /// <summary>With the variable's ensemble member or mean, where the file holds a single one.</summary>
    internal static string Of(string model, NetCdfFile file, NetCdfVariable variable)
    {
        var member = (file.Find("number") ?? file.Find("realization")) is { Length: 1, IsText: false } only ? only.ReadDoubles()[0] : 0;
        return model + (variable.Attributes.Text("GRIB_dataType") == "em" ? ModelName.MeanSuffix : ModelName.MemberSuffix((long)member));
    }

    /// <summary>Of the first of the attributes that has any.</summary>
    private static List<string> WordsOf(NetCdfFile file, string[] attributes) => attributes
        .SelectMany(wanted => file.Attributes.Names.Where(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)))
        .Select(name => WordsOf(file.Attributes.Text(name) ?? ""))
        .FirstOrDefault(words => words.Count > 0, []);

    private static List<string> WordsOf(string text)
    {
        var lasting = Passing().Replace(text[..Math.Min(text.Length, LongestRead)].ToLowerInvariant().Replace('_', ' '), " ");
        return [.. Word().Matches(lasting).Select(match => match.Value).Where(word => !Filler().IsMatch(word))];
    }

    // Dates, clock times, steps and the names of files.
    [GeneratedRegex(
        """
        \S*\.(nc4?|gri?b[12]?)\b | \b\d{4}[-/.]\d\d?([-/.]\d\d?)?(t\d\d)? | \b\d\d?[-/.]\d\d?[-/.]\d{4} | \d\d?:\d\d(:\d\d)?z? | :\d\d
        | \w*\d{6,}\w* | \b(19|20)\d\d\b | \b\w*\d(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\d\w*
        | (\b\d\d?\s+)? \b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|tember|ober|ember)?\b (\s+\d\d?\b)?
        | \b(step|lead|hour|run|cycle|t\s?\+)\s?\+?\d+\w* | \bf\d{2,3}\b | \+\s?\d+\s?h?\b
        | \bt?\d+\s?(z|utc|h|hr|hours?)\b | \b(10|2)\s?m\b
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Passing();

    [GeneratedRegex(@"[a-z0-9]+(\.[0-9]+)*")]
    private static partial Regex Word();

    // What says nothing of the model, and what names a quantity, as in archives with a file for each.
    [GeneratedRegex(
        """
        ^( unknown|none|output|from|model|of|the|for|at|on|and|with|data|file|forecasts?|starting|downloaded|valid|utc
         | (mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?
         | [uv](10[mn]?)?|10[uv]|[uv]wnd|winds?|components?|eastward|northward|zonal|meridional|speed|direction
         | neutral|stress|equivalent )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Filler();
}
