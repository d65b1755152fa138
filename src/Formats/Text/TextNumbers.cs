using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>The spellings of numbers and of missing values.</summary>
internal static partial class TextNumbers
{
    private static readonly FrozenSet<string> MissingWords = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "", "nan", "-nan", "nat", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "#nv", "#value!", "#div/0!", "#num!", "null", "(null)", "\\N",
        "none", "nil", "mm", "missing", "nd", "n.d.", "no data", "-", "--", "---", "\u2013", "\u2014", "?", ".", "*", "***");

    private static readonly FrozenSet<double> FillValues =
        FrozenSet.Create(-999, -999.9, -999.99, -999.999, -9999, -9999.9, -9999.99, -99999, -32767, -32768, 9999, 9999.9, 99999);

    public static bool IsMissing(string cell, TextOptions options) =>
        MissingWords.Contains(cell) || options.Missing.Contains(cell, StringComparer.OrdinalIgnoreCase);

    public static bool IsNumber(string cell) => Parse(cell, DecimalMark.Point) is not null || Parse(cell, DecimalMark.Comma) is not null;

    public static bool IsFill(double value) => Math.Abs(value) >= 1e19 || FillValues.Contains(value);

    /// <summary>The only decimal mark with which the cell is a number; Auto for 12, and for 1,234.</summary>
    public static DecimalMark MarkShownBy(string cell) => cell.AsSpan().ContainsAny('.', ',')
        ? (Parse(cell, DecimalMark.Point), Parse(cell, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => DecimalMark.Auto,
        }
        : DecimalMark.Auto;

    public static double? Parse(string cell, DecimalMark mark)
    {
        var (point, group) = mark == DecimalMark.Comma ? (',', '.') : ('.', ',');
        if (!cell.Contains(group, StringComparison.Ordinal) && Plain(cell.Replace(point, '.')) is { } plain)
        {
            return plain;
        }

        // Spreadsheets protect a number with an apostrophe, typesetters have their own minus, and Fortran its own exponent.
        var text = cell.TrimStart('\'').Replace('\u2212', '-').Replace('\u2013', '-').Replace('D', 'E');
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups[1].Value[0] != point)
        {
            text = text.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal);
        }

        return text.Contains(group, StringComparison.Ordinal) ? null : Plain(text.Replace(point, '.'));
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'\u2019\u00a0\u202f ])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?$")]
    private static partial Regex Grouped();
}
