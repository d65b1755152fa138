namespace Windstream.Science.Altimetry;

/// <summary>A window's records with all that follows from them. The model values are the product's own until a forecast's replace them.</summary>
/// <param name="ModelSwh">With <paramref name="ModelWindSpeed"/>, one for each record of <paramref name="Qc"/>.</param>
public sealed record WindowAnalysis(QcRules Rules, BoxGrid Grid, QcResult Qc, BoxAverages Boxes, double[] ModelSwh, double[] ModelWindSpeed)
{
    public static WindowAnalysis Of(Track track, QcRules rules, BoxGrid grid, IModelDomain? domain = null, DateTime? seenUntil = null)
    {
        var qc = TrackQc.Run(track, rules, domain, seenUntil);
        double[] u = qc.Records[TrackQuantity.ModelWindU], v = qc.Records[TrackQuantity.ModelWindV];
        var speeds = new double[u.Length];
        for (var i = 0; i < speeds.Length; i++)
        {
            speeds[i] = Math.Sqrt(u[i] * u[i] + v[i] * v[i]);
        }

        return new(rules, grid, qc, BoxAverages.Of(qc, grid), qc.Records[TrackQuantity.ModelSwh], speeds);
    }
}
