using System.Globalization;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Science.Forecasts;

/// <summary>What is needed to choose a field without loading it.</summary>
/// <param name="Run">The analysis time of its forecast. Where a NetCDF file names none, it is the first time in the file.</param>
/// <param name="Model">
/// Tells apart the models, ensemble members and kinds of wind. Only fields of one model and grid are joined in time.
/// </param>
public sealed record FieldHeader(ModelQuantity Quantity, DateTime Run, DateTime Valid, string Model, string GridKey, double SpacingKm)
{
    public static DateTime Earliest { get; } = new(1900, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static DateTime Latest { get; } = new(2200, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Real for whatever is not a wind.</summary>
    public WindKind WindKind => WindKinds.OfModel(Model);

    /// <summary>The model without the kind of wind, as its other fields and the products name it.</summary>
    public string Producer => Model[..^WindKind.ModelSuffix().Length];

    /// <summary>What the file calls the model, to which the user may have given another name. Empty where that is not known.</summary>
    public string StatedModel { get; init; } = "";

    /// <summary>The same for the fields of one file, from its content. Empty where that is not known.</summary>
    public string File { get; init; } = "";

    /// <summary>The user's order of the models. A lower rank is used wherever it gives a value.</summary>
    public int Rank { get; init; } = int.MaxValue;

    /// <summary>Which of the user's paths led to it. That decides only between models whose run and spacing are the same.</summary>
    public int Place { get; init; } = int.MaxValue;

    /// <exception cref="InvalidDataException">The times cannot be true.</exception>
    public static FieldHeader Of(ModelQuantity quantity, DateTime run, DateTime valid, string model, Grid grid) =>
        quantity == ModelQuantity.LandSeaMask || (run >= Earliest && valid < Latest && (valid - run).TotalDays >= -2)
            ? new(quantity, run, valid, model, grid.Key, Math.Round(grid.SpacingKm, 1))
            : throw new InvalidDataException($"a field for {valid:u} from the run of {run:u} cannot be true");

    /// <summary>Such as <c>10u 2024-01-31T12:00Z +3 h</c>.</summary>
    public override string ToString() => Quantity == ModelQuantity.LandSeaMask
        ? Quantity.ShortName()
        : string.Create(
            CultureInfo.InvariantCulture, $"{Quantity.ShortName()} {Run:yyyy-MM-dd'T'HH:mm'Z'} {(Valid - Run).TotalHours:+0.##;-0.##} h");
}

/// <summary>A field that can be loaded when it is needed.</summary>
/// <param name="Source">The name of the file that it came from.</param>
/// <param name="Load">Gives null when the field turns out to be damaged.</param>
public sealed record FieldSource(FieldHeader Header, string Source, Func<ModelField?> Load)
{
    /// <summary>For a product's list of inputs.</summary>
    public override string ToString() => $"{Source}: {Header}";
}
