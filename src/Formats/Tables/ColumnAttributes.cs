using System.Globalization;

namespace Windstream.Formats.Tables;

/// <summary>What is said about a column, as CF attributes. Parquet keeps the same ones as text.</summary>
internal static class ColumnAttributes
{
    public static IEnumerable<(string Name, object? Value)> Of(TableColumn column)
    {
        yield return ("long_name", column.LongName);
        yield return ("standard_name", column.StandardName);
        yield return ("units", column is TimeColumn ? null : column.Units);
        yield return ("decimals", (column as NumberColumn)?.Decimals);
        if (column is IntegerColumn { FlagMasks: var masks, FlagValues: var codes } && masks.Count + codes.Count > 0)
        {
            var flags = masks.Count > 0 ? masks : codes;
            yield return (masks.Count > 0 ? "flag_masks" : "flag_values", flags.Select(flag => flag.Value).ToArray());
            yield return ("flag_meanings", string.Join(' ', flags.Select(flag => flag.Meaning.Replace(' ', '_'))));
        }
    }

    public static TableColumn Apply(TableColumn column, Func<string, string?> attribute)
    {
        string[] Words(string name) => attribute(name)?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        int[] Integers(string name) => Array.ConvertAll(Words(name), word => int.TryParse(word, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new BadInputException($"attribute {name} of column {column.Name} does not hold whole numbers"));
        (int, string)[] Flags(string name) => [.. Integers(name).Zip(Words("flag_meanings"))];

        var typed = column switch
        {
            NumberColumn numbers => numbers with { Decimals = Integers("decimals") is [var decimals] ? decimals : null },
            IntegerColumn integers => integers with { FlagMasks = Flags("flag_masks"), FlagValues = Flags("flag_values") },
            _ => column,
        };
        return typed with
        {
            LongName = attribute("long_name"),
            StandardName = attribute("standard_name"),
            Units = column is TimeColumn ? null : attribute("units"),
        };
    }
}
