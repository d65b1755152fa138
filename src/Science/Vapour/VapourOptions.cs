using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Science.Vapour;

/// <summary>The constants of the Envisat report, III.2.</summary>
public record VapourOptions
{
    [Range(0.25, 5.0)]
    [Description("Side of a box in degrees. An open window keeps the size that it began with.")]
    public double BoxDegrees { get; init; } = 0.5;

    [Range(1, 100_000)]
    [Description("Fewest valid pixels of a super-observation.")]
    public int MinimumCount { get; init; } = 10;

    [Range(0.0, 100.0)]
    [Description("Lowest mean of a super-observation in kg/m2.")]
    public double MinimumMean { get; init; } = 0.1;

    [Range(0.0, 10.0)]
    [Description("Highest standard deviation within a super-observation, as a share of its mean.")]
    public double MaximumVariation { get; init; } = 0.35;

    [Description("Leave out pixels that the product's own cloud mask does not call clear. The report uses no mask.")]
    public bool ClearSkyOnly { get; init; }
}
