using Windstream.Science.Geography;

namespace Windstream.Science.Swaths;

/// <summary>One solution of the inversion.</summary>
/// <param name="Direction">Where the wind comes from, in degrees clockwise from north.</param>
/// <param name="Distance">The normalised residual; negative outside the cone.</param>
/// <param name="Probability">The probabilities of a cell sum to 1.</param>
public readonly record struct Ambiguity(float Speed, float Direction, float Distance, float Probability);

/// <summary>What was retrieved at one node.</summary>
/// <param name="Ambiguities">Up to four, the likeliest first. Empty where there is no wind.</param>
/// <param name="Selected">Index into the ambiguities, or -1 where there is no wind.</param>
/// <param name="Background">The model wind that ambiguity removal used.</param>
/// <param name="IceProbability">0 to 1, or NaN where the backscatter was not tested for ice.</param>
/// <param name="CalibrationDb">What was added to the fore, mid and aft backscatter before inversion.</param>
public readonly record struct WindCell(
    Ambiguity[] Ambiguities,
    int Selected,
    WindVector Background,
    WindQuality Quality,
    float IceProbability = float.NaN,
    (float Fore, float Mid, float Aft) CalibrationDb = default)
{
    public Ambiguity? Wind => Selected >= 0 ? Ambiguities[Selected] : null;
}

/// <summary>What the monitoring flag rests on (KNMI manual, 7.2). A figure without data is NaN.</summary>
/// <param name="Nodes">Open-sea nodes in the sample.</param>
/// <param name="Minutes">The minutes of data in which they lie.</param>
/// <param name="RejectionRate">The share that fails quality control.</param>
/// <param name="SpeedBias">Retrieved minus model wind, in m/s.</param>
/// <param name="BeamImbalanceDb">The offset of the fore beam against the aft beam that the residuals show.</param>
/// <param name="Flags">MonitoringEvent, MonitoringNotUsed or none.</param>
public sealed record MonitoringStatistics(
    int Nodes, int Minutes, double RejectionRate, double MeanResidual, double SpeedBias, double BeamImbalanceDb, WindQuality Flags);

/// <summary>A swath block with one result for each of its nodes.</summary>
public sealed record WindBlock(SwathBlock Swath, WindCell[] Cells, string ModelFunction, MonitoringStatistics? Monitoring = null)
{
    /// <summary>The kinds of background that its winds had, the commonest first, such as "neutral, real". Null where not known.</summary>
    public string? BackgroundKinds { get; init; }

    /// <summary>The models whose winds were the background, such as "ecmf-158". Null without any.</summary>
    public string? BackgroundModels { get; init; }
}
