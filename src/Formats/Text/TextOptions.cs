using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Formats.Text;

public enum TextSeparator { Auto, Comma, Semicolon, Tab, Bar, Space }

public enum DecimalMark { Auto, Point, Comma }

public enum DateOrder { Auto, DayFirst, MonthFirst, YearFirst }

/// <summary>Settles what a text table leaves open. Nothing need be set for a file that is not ambiguous.</summary>
public sealed record TextOptions : IValidatableObject
{
    public static TextOptions Default { get; } = new();

    [Description("The code page of text tables that are not Unicode, such as windows-1250 or shift_jis.")]
    public string Encoding { get; init; } = "windows-1252";

    [Description("What separates the columns of text tables.")]
    public TextSeparator Separator { get; init; }

    [Description("The decimal mark of text tables; the other mark then groups thousands.")]
    public DecimalMark DecimalMark { get; init; }

    [Description("How to read a date such as 01/02/2024.")]
    public DateOrder DateOrder { get; init; }

    [Description("Further spellings of a missing value in text tables, such as -99.")]
    public string[] Missing { get; init; } = [];

    [Description("What a column holds, as TITLE=QUANTITY or TITLE=QUANTITY,UNIT, such as Vent=wind_speed,knots.")]
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        TextEncodings.Find(Encoding) is null ? [new("Encoding is not a known code page, such as windows-1250.")] : [];
}
