using Windstream.Science.Geography;
using Windstream.Science.Statistics;
using Windstream.Science.Swaths;
using Windstream.Science.Winds.ModelFunctions;

namespace Windstream.Science.Monitoring;

/// <summary>Measured backscatter against that of the model wind, by cell, beam and direction of the pass (2003 report, 4.1.1).</summary>
public sealed class BackscatterBias
{
    private const double DbPerDecadeOfZ = 10 / ModelFunction.ZExponent;

    private readonly Dictionary<(int Cell, int Beam, bool Ascending), (PairStatistics Z, Moments Incidence)> _sums = [];

    public IEnumerable<int> Cells => _sums.Keys.Select(key => key.Cell).Distinct().Order();

    public void Add(SwathStream stream, in SwathNode node, WindVector modelWind, ModelFunction function)
    {
        if (modelWind.IsMissing || !node.HasTriplet)
        {
            return;
        }

        var (speed, direction) = (Math.Clamp(modelWind.Speed, ModelFunction.MinSpeed, ModelFunction.MaxSpeed), modelWind.Direction);
        var ascending = SwathLayout.IsAscending(stream, node);
        for (var beam = 0; beam < SwathNode.BeamCount; beam++)
        {
            var view = node[beam];
            var expected = function.Z(speed, ModelFunction.RelativeDirection(direction, view.Azimuth), view.Incidence);
            ref var sums = ref _sums.At((node.Cell, beam, ascending));
            sums = (sums.Z.Add(double.Exp10(view.Sigma0Db / DbPerDecadeOfZ), expected), sums.Incidence.Add(view.Incidence));
        }
    }

    /// <summary>
    /// The ratio of the mean z values, in dB of backscatter. The error takes the cells as independent, so it is a lower limit.
    /// </summary>
    /// <param name="ascending">Null for both directions.</param>
    public (long Count, double Incidence, double BiasDb, double ErrorDb) Of(int cell, int beam, bool? ascending = null)
    {
        var (up, down) = (ascending == false ? default : _sums.GetValueOrDefault((cell, beam, true)),
            ascending == true ? default : _sums.GetValueOrDefault((cell, beam, false)));
        var z = up.Z + down.Z;
        var ratio = z.Observed.Mean / z.Reference.Mean;
        var variance = (z.Observed.Variance - 2 * ratio * z.Covariance + ratio * ratio * z.Reference.Variance) / (z.Count - 1);
        return (z.Count, (up.Incidence + down.Incidence).Mean, DbPerDecadeOfZ * Math.Log10(ratio),
            DbPerDecadeOfZ / Math.Log(10) * Math.Sqrt(variance) / z.Observed.Mean);
    }
}
