using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>What the user says a field holds. Whatever is null is taken from the file.</summary>
/// <param name="Quantity">Null for a field that is not to be read.</param>
internal sealed record FieldMeaning(ModelQuantity? Quantity, string? Unit, bool? IsGridRelative)
{
    // CF's names for the components also say in which frame they are.
    private static readonly Dictionary<string, (ModelQuantity Quantity, bool? IsGridRelative)> LongNames = new()
    {
        ["eastward_wind"] = (ModelQuantity.WindU, false),
        ["northward_wind"] = (ModelQuantity.WindV, false),
        ["x_wind"] = (ModelQuantity.WindU, true),
        ["y_wind"] = (ModelQuantity.WindV, true),
        ["wind_speed"] = (ModelQuantity.WindSpeed, null),
        ["wind_direction"] = (ModelQuantity.WindDirection, null),
    };

    public static IEnumerable<string> Names =>
        [.. Enum.GetValues<ModelQuantity>().Select(quantity => quantity.ShortName()), .. LongNames.Keys, NameMapping.None];

    public static FieldMeaning From(NameMapping mapping) => LongNames.TryGetValue(mapping.Quantity, out var known)
        ? new(known.Quantity, mapping.Unit, known.IsGridRelative)
        : new(ModelQuantities.FromShortName(mapping.Quantity), mapping.Unit, null);
}
