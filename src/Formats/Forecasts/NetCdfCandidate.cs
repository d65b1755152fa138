using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>A variable, and the quantity that it seems to hold.</summary>
/// <param name="Told">What the user says of it, if anything.</param>
internal sealed record NetCdfCandidate(NetCdfVariable Variable, ModelQuantity Quantity, FieldMeaning? Told = null)
{
    public WindKind Kind => Quantity.IsWind() ? NetCdfWindKinds.Of(Variable) : WindKind.Real;

    /// <summary>Whether it says percent, while its own range ends at 1.</summary>
    public bool IsFractionCalledPercent
    {
        get
        {
            var attributes = Variable.Attributes;
            var most = attributes.Numbers("valid_range") is [_, var top] ? top : attributes.Number("valid_max");
            return IsIceInPercent && most * (attributes.Number("scale_factor") ?? 1) is > 0.99 and < 1.01
                && !(attributes.Numbers("actual_range") is [_, > 1.01]);
        }
    }

    public bool IsIceInPercent => Quantity == ModelQuantity.IceFraction && Told?.Unit is null && Stated.Factor == 0.01;

    /// <summary>From the variable's unit to the quantity's.</summary>
    /// <exception cref="BadInputException">The unit is not known.</exception>
    public (double Factor, double Offset) Conversion => Variable.StandardName switch
    {
        "sea_surface_wave_to_direction" or "wind_to_direction" => (Stated.Factor, 180),
        "sea_binary_mask" or "sea_area_fraction" => (-Stated.Factor, 1),
        _ when Told is null && Quantity == ModelQuantity.WindDirection && NetCdfWords.PointsDownwind(Variable) => (Stated.Factor, 180),
        _ when Told is null && Quantity == ModelQuantity.LandSeaMask && NetCdfWords.IsOneAtSea(Variable) => (-Stated.Factor, 1),
        _ => IsFractionCalledPercent ? (1, 0) : Stated,
    };

    private string Unit => Variable.Units.Length == 0 && (Quantity.IsWind() || Quantity == ModelQuantity.WaveHeight)
        ? NetCdfWords.UnitInName(Variable)
        : Variable.Units;

    private (double Factor, double Offset) Stated => FieldUnits.Find(Quantity, Told?.Unit ?? Unit)
        ?? throw new BadInputException($"the unit '{Unit}' is not known for {Quantity.ShortName()}; "
            + $"name it with --set Forecasts:Variables:{Variable.Name}={Quantity.ShortName()},UNIT");
}
