namespace Windstream.Formats;

/// <summary>What the user says a variable or column holds, as in <c>--set Text:Columns:Vent=wind_speed,knots</c>.</summary>
/// <param name="Unit">Null to keep the file's own.</param>
public sealed record NameMapping(string Quantity, string? Unit)
{
    /// <summary>The quantity of what is not to be read.</summary>
    public const string None = "none";

    public static NameMapping Parse(string text)
    {
        var parts = text.Split(',', 2, StringSplitOptions.TrimEntries);
        return new(parts[0].ToLowerInvariant(), parts is [_, { Length: > 0 } unit] ? unit : null);
    }

    /// <summary>Letter case counts only where two entries differ in nothing else.</summary>
    public static NameMapping? Find(IReadOnlyDictionary<string, string> mappings, string name)
    {
        var text = mappings.GetValueOrDefault(name)
            ?? mappings.FirstOrDefault(entry => entry.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        return text is null ? null : Parse(text);
    }
}
