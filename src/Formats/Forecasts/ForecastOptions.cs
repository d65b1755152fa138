using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Settles what forecast files leave open.</summary>
public sealed record ForecastOptions : IValidatableObject
{
    public static ForecastOptions Default { get; } = new();

    [Description("Models to use first where several cover a place, by the names that inspect shows or --model NAME=PATH gives.")]
    public string[] Order { get; init; } = [];

    [Description("What a NetCDF variable or GRIB field holds, as NAME=QUANTITY or NAME=QUANTITY,UNIT, such as FF=10si,knots.")]
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        foreach (var (name, text) in Variables)
        {
            var mapping = NameMapping.Parse(text);
            var quantity = FieldMeaning.From(mapping).Quantity;
            if (quantity is null && mapping.Quantity != NameMapping.None)
            {
                yield return new($"Variables:{name} must begin with one of {string.Join(", ", FieldMeaning.Names)}.");
            }
            else if (quantity is { } known && mapping.Unit is { } unit && FieldUnits.Find(known, unit) is null)
            {
                yield return new($"Variables:{name} has the unit '{unit}', which is not known for {known.ShortName()}.");
            }
        }
    }

    internal FieldMeaning? MeaningOf(string name) => NameMapping.Find(Variables, name) is { } mapping ? FieldMeaning.From(mapping) : null;
}
