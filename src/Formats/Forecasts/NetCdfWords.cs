using System.Globalization;
using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>What a variable says of itself only in its name or in free text.</summary>
internal static partial class NetCdfWords
{
    private static readonly string[] Descriptions = ["long_name", "description"];

    /// <summary>Empty where the name does not end in a unit.</summary>
    public static string UnitInName(NetCdfVariable variable) => UnitAtEnd().Match(variable.Name).Groups["unit"].Value;

    public static string NameWithoutUnit(NetCdfVariable variable) => UnitAtEnd().Replace(variable.Name, "");

    public static bool IsGustOrExtreme(NetCdfVariable variable) =>
        Gust().IsMatch($"{variable.StandardName} {variable.Attributes.Text("long_name")}")
        || ExtremeInTime().IsMatch(variable.Attributes.Text("cell_methods") ?? "");

    /// <summary>Whether it states heights, and none of them is 10 m.</summary>
    public static bool IsAtAnotherHeight(NetCdfVariable variable)
    {
        var heights = Descriptions.Append("height").Append("level")
            .SelectMany(name => Height().Matches(variable.Attributes.Text(name) ?? ""))
            .Select(match => double.Parse(match.Groups["metres"].Value, CultureInfo.InvariantCulture))
            .Where(metres => metres > 0)
            .ToList();
        return heights.Count > 0 && !heights.Exists(metres => Math.Abs(metres - 10) <= 1);
    }

    /// <summary>Whether a direction without a standard name says that it is where the wind blows to.</summary>
    public static bool PointsDownwind(NetCdfVariable variable) =>
        variable.StandardName.Length == 0 && Towards().IsMatch(Description(variable)) && !From().IsMatch(Description(variable));

    /// <summary>Whether a mask says that it is 0 on land and 1 at sea.</summary>
    public static bool IsOneAtSea(NetCdfVariable variable)
    {
        var words = $"{Description(variable)}; {variable.Attributes.Text("comment")}";
        return LandIsZero().IsMatch(words) && SeaIsOne().IsMatch(words);
    }

    private static string Description(NetCdfVariable variable) => string.Join("; ", Descriptions.Select(variable.Attributes.Text));

    [GeneratedRegex("_(?<unit>kts?|kn|knots|kmh|kph|mph|ms|mps|cm|ft|deg)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex("gust", RegexOptions.IgnoreCase)]
    private static partial Regex Gust();

    [GeneratedRegex("time: *(max|min)imum", RegexOptions.IgnoreCase)]
    private static partial Regex ExtremeInTime();

    [GeneratedRegex(@"(^|\bat |[@(] ?)(?<metres>[0-9]{1,4}(\.[0-9]+)?)[ -]?(m|met(er|re)s?)\b(?!/| s\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Height();

    [GeneratedRegex(@"\b(towards?|(blows|blowing|going) to|to which|oceanographic)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Towards();

    [GeneratedRegex(@"\bfrom\b(?! (true |the )?north)|meteorological", RegexOptions.IgnoreCase)]
    private static partial Regex From();

    [GeneratedRegex(@"\b0 ?([=:]|for|over|on) ?land\b|\bland ?[=:(] ?0\b", RegexOptions.IgnoreCase)]
    private static partial Regex LandIsZero();

    [GeneratedRegex(@"\b1 ?([=:]|for|over|at) ?(sea|ocean|water)\b|\b(sea|ocean|water) ?[=:(] ?1\b", RegexOptions.IgnoreCase)]
    private static partial Regex SeaIsOne();
}
