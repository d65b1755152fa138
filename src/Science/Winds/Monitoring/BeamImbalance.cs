using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Windstream.Science.Winds.Monitoring;

/// <summary>
/// A least-squares fit of the signed residuals to an offset between the fore and aft beams. A fault in one of them mostly turns the wind
/// and adds little to the mean residual. But errors of the model function are the same for both, so their offset is a sharp test.
/// </summary>
internal sealed class BeamImbalance
{
    /// <summary>Against the squared distance: the model wind's side wins unless it is three standard deviations further from the cone.</summary>
    private const float ModelPull = 4.5f;

    /// <summary>For each node. It holds the estimate near zero for winds that are blind to an offset.</summary>
    private const float Damping = 0.25f;

    private const float PercentPerDb = 23.03f;

    /// <summary>The normal equations. The mid beam's offset is fitted too, so that it cannot pass for an imbalance.</summary>
    private double _outerProduct, _midProduct, _outerSquare, _midSquare, _cross;

    /// <summary>Fore minus aft in dB. Large faults come out at about half their size, because the inversion absorbs a part.</summary>
    public double Db => (_outerProduct * _midSquare - _midProduct * _cross) / Determinant;

    public double StandardErrorDb => Math.Sqrt(_midSquare / Determinant);

    private double Determinant => _outerSquare * _midSquare - _cross * _cross;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in InvertedNode node, float biasShare)
    {
        var best = Quads.IndexOfLeast(node.Residuals.SquaredUnbiased(biasShare) + DepartureFromModel(node));
        var outward = -Math.Clamp(node.Residuals.Unbiased(biasShare)[best], -ProductMonitor.MaxDistance, ProductMonitor.MaxDistance);
        var solution = node.Solutions[best];
        var perDb = solution.Sensitivity * (PercentPerDb / (node.Residuals.DeviationPercent * MathF.Sqrt(solution.NoiseGain + 1e-12f)));
        var (outer, mid) = ((perDb.X - perDb.Z) / 2, perDb.Y);
        (_outerProduct, _midProduct) = (_outerProduct + outer * outward, _midProduct + mid * outward);
        (_outerSquare, _midSquare, _cross) = (_outerSquare + outer * outer + Damping, _midSquare + mid * mid + Damping, _cross + outer * mid);
    }

    /// <summary>A faulty beam can push a triplet towards the wrong sheet of the cone, which would hide the fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> DepartureFromModel(in InvertedNode node)
    {
        if (node.Background.IsMissing)
        {
            return Vector128<float>.Zero;
        }

        Lanes.SinCos((node.Directions - Vector128.Create((float)node.Background.Direction)).AsVector(), out _, out var cos);
        return cos.AsVector128() * -ModelPull;
    }
}
