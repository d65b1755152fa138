using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>A column of a text table.</summary>
/// <param name="Title">As the header has it, without a unit. A table without a header has "column 1" and so on.</param>
/// <param name="Unit">From brackets after the title, or from a row of units. Empty where the file gives none.</param>
public sealed partial record TextColumn(int Index, string Title, string Unit)
{
    /// <summary>Letter case, spaces and punctuation do not count, so "Wind Speed" is "wind_speed".</summary>
    public bool IsNamed(string name) => Simplify(Title) == Simplify(name);

    /// <summary>What turns a length into metres, or a speed into m/s. It is 1 for any other unit, and for none.</summary>
    public double FactorToSi => Simplify(Unit) switch
    {
        "cm" or "cms" or "cms1" => 0.01,
        "ft" or "feet" => 0.3048,
        "kn" or "kt" or "kts" or "knot" or "knots" => 1852 / 3600.0,
        "kmh" or "kmh1" or "kph" => 1 / 3.6,
        "mph" => 0.44704,
        _ => 1,
    };

    internal static TextColumn From(int index, string header, string unit) => TitleAndUnit().Match(header) is { Success: true } match
        ? new(index, match.Groups[1].Value.Trim(), match.Groups[2].Value.Trim())
        : new(index, header.Length > 0 ? header : $"column {index + 1}", unit.Trim('(', ')', '[', ']'));

    internal static bool IsUnit(string cell) => KnownUnit().IsMatch(cell);

    private static string Simplify(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"^([^(\[]+)[(\[](.*)[)\]]$", RegexOptions.Singleline)]
    private static partial Regex TitleAndUnit();

    [GeneratedRegex(@"^([(\[].*[)\]]|utc|[ck]?m|m ?/ ?s|m s-1|s|sec|deg[tcn]?|degrees?(_\w+)?|°\w?|hpa|db|kts?|kn|knots|ft|nmi|%|yr|mo|dy|hr|mn)$", RegexOptions.IgnoreCase)]
    private static partial Regex KnownUnit();
}
