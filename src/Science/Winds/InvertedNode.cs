using System.Runtime.Intrinsics;
using Windstream.Science.Geography;
using Windstream.Science.Swaths;
using Windstream.Science.Winds.Inversion;
using Windstream.Science.Winds.Quality;

namespace Windstream.Science.Winds;

/// <summary>A node that passed the screening, and what has been found out about it.</summary>
internal struct InvertedNode
{
    public SwathNode Node;

    /// <summary>Its place in the block, or -1 for a node that only helps.</summary>
    public int Cell;

    public WindVector Background;

    public WindQuality Flags;

    public bool MayHideIce;

    public float IceProbability;

    public Triplet Triplet;

    public Solutions Solutions;

    public Vector128<float> Speeds, Directions;

    public Residuals Residuals;

    public int Selected;

    public readonly bool HasWind => (Flags & Screening.NoRetrieval) == 0;
}
