using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Windstream.Science.Winds.AmbiguityRemoval;

/// <summary>A node as ambiguity removal sees it. Winds are along the axes of the plane, and each lane holds one ambiguity.</summary>
internal struct Observation
{
    /// <summary>The penalty of a lane without an ambiguity.</summary>
    public const float Absent = 1e4f;

    public Vector128<float> U, V;

    /// <summary>Minus the logarithm of the probability.</summary>
    public Vector128<float> Penalty;

    /// <summary>The model wind, or the climate's where there is none.</summary>
    public Vector2 Background;

    public bool HasModelWind;

    /// <summary>The standard deviation of the wind about the climate's, in m/s.</summary>
    public float ClimateSpread;

    public float Latitude;

    /// <summary>How far the node is trusted, from 0 to 1. A node without a wind has 0.</summary>
    public float Confidence;

    /// <summary>The node's area as a share of a 25 km cell's, so that a finer product does not outweigh the background.</summary>
    public float Area;

    /// <summary>Zero, or <see cref="Absent"/> in the lanes without an ambiguity.</summary>
    public readonly Vector128<float> Absences => Vector128.Equals(Penalty, Vector128.Create(Absent)) & Penalty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector128<float> SquaredDistances(Vector2 wind)
    {
        Vector128<float> du = U - Vector128.Create(wind.X), dv = V - Vector128.Create(wind.Y);
        return du * du + dv * dv;
    }
}
