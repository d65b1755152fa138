using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Science.Altimetry;

/// <summary>The stricter tests in the appendix of the 2005 Envisat report. It names them but gives no numbers, so these are ours.</summary>
public sealed record StrictQc
{
    [Description("Leave out the radiometer's values where the model has sea ice.")]
    public bool ModelIce { get; init; }

    [Description("Apply the tighter limits on the spread of water vapour, wet correction and second-band wave height in a sequence.")]
    public bool TightSpread { get; init; }

    [Description("Reject the second band where its backscatter is far from the main band's.")]
    public bool BandDifference { get; init; }

    [Range(0.0, 1.0)]
    [Description("With ModelIce: the highest fraction of sea ice that passes.")]
    public double MaxIceFraction { get; init; } = 0.01;

    [Range(0.0, 100.0)]
    [Description("With TightSpread: the highest standard deviation of water vapour, in kg/m2.")]
    public double MaxWaterVapourSd { get; init; } = 2;

    [Range(0.0, 1.0)]
    [Description("With TightSpread: the highest standard deviation of the wet tropospheric correction, in m.")]
    public double MaxWetCorrectionSd { get; init; } = 0.0125;

    [Range(0.0, 20.0)]
    [Description("With TightSpread: the highest standard deviation of second-band wave height, in m.")]
    public double MaxBand2SwhSd { get; init; } = 0.5;

    [Range(0.0, 100.0)]
    [Description("With BandDifference: the largest difference in backscatter between the bands, in dB.")]
    public double MaxBackscatterDifference { get; init; } = 5;
}
