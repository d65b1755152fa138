using System.Globalization;
using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>A column of a text table.</summary>
/// <param name="Title">As the header has it, without a unit in brackets. A table without a header has "column 1" and so on.</param>
/// <param name="Unit">From brackets after the title, a row of units, or the title's ending. Empty where the file gives none.</param>
public sealed partial record TextColumn(int Index, string Title, string Unit)
{
    /// <summary>The title without a height or a unit at its end: wind_speed for wind_speed_10m_kt.</summary>
    public string Stem { get; private init; } = Title;

    /// <summary>In metres, from the title. NaN where that gives none.</summary>
    public double Height { get; private init; } = double.NaN;

    /// <summary>What the user says it holds. It then answers to no other name.</summary>
    public string? Told { get; private init; }

    /// <summary>Also for a NetCDF variable, whose name may have the same endings.</summary>
    public static TextColumn From(int index, string header, string unit, IReadOnlyDictionary<string, string> mappings)
    {
        var bracketed = TitleAndUnit().Match(header);
        var column = bracketed.Success
            ? new TextColumn(index, bracketed.Groups[1].Value.Trim(), bracketed.Groups[2].Value.Trim())
            : new TextColumn(index, header.Length > 0 ? header : $"column {index + 1}", unit.Trim('(', ')', '[', ']'));
        column = column.WithoutHeight().WithoutUnit().WithoutHeight();
        var mapping = NameMapping.Find(mappings, header) ?? NameMapping.Find(mappings, column.Title);
        return mapping is null ? column : column with { Told = mapping.Quantity, Unit = mapping.Unit ?? column.Unit };
    }

    /// <summary>Letter case, spaces and punctuation do not count, so "Wind Speed" is "wind_speed".</summary>
    public bool IsNamed(string name) => IsCalled(name) || (Told is null && TextUnits.Simplify(Stem) == TextUnits.Simplify(name));

    /// <summary>By its whole title.</summary>
    public bool IsCalled(string name) => TextUnits.Simplify(Told ?? Title) == TextUnits.Simplify(name);

    private TextColumn WithoutHeight() => HeightAtEnd().Match(Stem) is { Success: true } match
        ? this with { Stem = Stem[..match.Index], Height = double.Parse(match.Groups["metres"].Value, CultureInfo.InvariantCulture) }
        : this;

    // The longest ending counts, so that wind_speed_km_h is not in hours. The mm of hh_mm is no length.
    private TextColumn WithoutUnit()
    {
        foreach (Match gap in Gap().Matches(Stem.Length > 100 || OfTime().IsMatch(Stem) ? "" : Stem))
        {
            var (stem, ending) = (Stem[..gap.Index], Stem[(gap.Index + gap.Length)..]);
            var isLengthOrSpeed = ending.Any(char.IsLetter) && (TextUnits.ToSi(ending) is not null || TextUnits.IsBeaufort(ending));
            if (isLengthOrSpeed || Angle().IsMatch(ending) || (Temperature().IsMatch(ending) && OfTemperature().IsMatch(stem)))
            {
                return this with { Stem = stem, Unit = Unit.Length > 0 ? Unit : ending };
            }
        }

        return this;
    }

    [GeneratedRegex(@"^([^(\[（]+)[(\[（](.*)[)\]）]$", RegexOptions.Singleline)]
    private static partial Regex TitleAndUnit();

    [GeneratedRegex(
        @"((?<=.)[_ ]+(at[_ ]?)?|(?<=speed|spd|dir|direction|^w[sd]))(?<metres>[0-9]{1,3}(\.[0-9]+)?) ?m$", RegexOptions.IgnoreCase)]
    private static partial Regex HeightAtEnd();

    [GeneratedRegex(@"(?<=\w)[_ ,.]+(in[_ ])?(?=.)", RegexOptions.IgnoreCase)]
    private static partial Regex Gap();

    [GeneratedRegex("^(y+|d+|h+|m+|year|month|day|hour|time|date|epoch|utc)[^a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex OfTime();

    [GeneratedRegex("^(rad|radians|(°|deg|degrees?)[_ ]?([tnsew]|true|north|east)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Angle();

    [GeneratedRegex("^(°|deg|degrees?)?[_ ]?([cfk]|celsius|fahrenheit|kelvin)$", RegexOptions.IgnoreCase)]
    private static partial Regex Temperature();

    [GeneratedRegex("te?mp|sst", RegexOptions.IgnoreCase)]
    private static partial Regex OfTemperature();
}
