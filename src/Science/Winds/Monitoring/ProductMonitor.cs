using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Windstream.Science.Swaths;

namespace Windstream.Science.Winds.Monitoring;

public sealed record MonitoringOptions
{
    [Range(1, 100_000), Description("Monitoring is \"not used\" while the sample has fewer open-sea nodes than this.")]
    public int MinNodes { get; init; } = 200;

    [Range(1, 70), Description("Monitoring is \"not used\" while the sample's open-sea nodes lie in fewer minutes of data than this.")]
    public int MinMinutes { get; init; } = 5;

    [Range(0.0, 1), Description("The monitoring flag is raised when a larger share of the sample fails KNMI QC.")]
    public double MaxRejectionRate { get; init; } = 0.15;

    [Range(0.0, 100), Description("The monitoring flag is raised when the sample's mean residual exceeds this.")]
    public double MaxMeanResidual { get; init; } = 2;

    [Range(0.0, 50), Description("The monitoring flag is raised when the mean speed differs more than this from the model's, in m/s.")]
    public double MaxSpeedBias { get; init; } = 2;
}

/// <summary>The product monitoring flag that section 7.2 of the KNMI manual plans.</summary>
internal static class ProductMonitor
{
    /// <summary>In m/s. Lighter winds scatter too widely to tell anything about the instrument.</summary>
    private const float MinSpeed = 4;

    /// <summary>Caps a node's residual, so that a few in rain cannot raise the mean.</summary>
    private const float MaxResidual = 9;

    /// <param name="biasShare">See <see cref="InvertedNodes.BiasShare"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MonitoringStatistics Assess(ReadOnlySpan<InvertedNode> sample, float biasShare, MonitoringOptions options)
    {
        var minutes = new HashSet<long>();
        int nodes = 0, rejected = 0, windy = 0, compared = 0;
        double residual = 0, bias = 0;
        foreach (ref readonly var node in sample)
        {
            if (!node.HasWind)
            {
                continue;
            }

            nodes++;
            minutes.Add(node.Node.Time.Ticks / TimeSpan.TicksPerMinute);
            rejected += (node.Flags & WindQuality.KnmiQcFails) != 0 ? 1 : 0;
            if (node.Speeds[0] >= MinSpeed)
            {
                (windy, residual) = (windy + 1, residual + float.MinNative(Quads.Least(node.Residuals.Unbiased(biasShare))[0], MaxResidual));
            }

            if (!node.Background.IsMissing)
            {
                (compared, bias) = (compared + 1, bias + node.Speeds[0] - node.Background.Speed);
            }
        }

        var (rejectionRate, meanResidual, speedBias) = ((double)rejected / nodes, residual / windy, bias / compared);
        var suspicious = rejectionRate > options.MaxRejectionRate
            || (2 * windy >= options.MinNodes && meanResidual > options.MaxMeanResidual)
            || (compared >= options.MinNodes && Math.Abs(speedBias) > options.MaxSpeedBias);
        var flags = nodes < options.MinNodes || minutes.Count < options.MinMinutes ? WindQuality.MonitoringNotUsed
            : suspicious ? WindQuality.MonitoringEvent : WindQuality.None;
        return new(nodes, minutes.Count, rejectionRate, meanResidual, speedBias, flags);
    }
}
