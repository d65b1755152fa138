using System.Runtime.CompilerServices;

namespace Windstream.Science.Altimetry;

/// <summary>The published versions of ECMWF's procedure.</summary>
public enum QcProfile
{
    /// <summary>Appendix A of the 2018 Sentinel-3 cyclic report.</summary>
    Ecmwf2018,

    /// <summary>Appendix A.2 of the 2003 ERS report: no tests of range SD, rain, ice flags, wind or a second band.</summary>
    Ers2003,

    /// <summary>Section 2 of the 1994 ERS-1 report.</summary>
    Ers1994,
}

/// <summary>The procedure and its numbers for one satellite. Heights are in m, speeds in m/s.</summary>
public sealed record QcRules
{
    // Products hold at most six decimals, so this only absorbs rounding: a value exactly at a limit passes.
    private const double Rounding = 1e-9;

    public static TimeSpan DuplicateWithin { get; } = TimeSpan.FromSeconds(0.25);

    public QcProfile Profile { get; init; }

    public int MaxSequence { get; init; } = 11;

    public int MinSequence { get; init; } = 7;

    public double MinSwh { get; init; } = 0.1;

    public double MaxSwh { get; init; } = 20;

    public double MinWindSpeed { get; init; } = 0.1;

    public double MaxWindSpeed { get; init; } = 30;

    public double MaxPeakiness { get; init; } = 200;

    public double MaxRangeSd { get; init; } = 0.2;

    public double MaxRangeSdPerSwh { get; init; } = 0.015;

    public double MaxGapSeconds { get; init; } = 3;

    public double MaxJump { get; init; } = 2;

    public StrictQc Strict { get; init; } = new();

    /// <summary>The 2018 procedure, unlike the two before it, judges wind and the second band on their own.</summary>
    internal bool IsModern => Profile == QcProfile.Ecmwf2018;

    /// <summary>The older profiles were written for ERS alone, and keep their numbers on any mission.</summary>
    public static QcRules For(QcProfile profile, QcLimits mission) => profile switch
    {
        QcProfile.Ers1994 => new() { Profile = profile, MaxSequence = 30, MinSequence = 20, MinSwh = 0.441, MaxSwh = 17.479 },
        QcProfile.Ers2003 => new() { Profile = profile, MaxSequence = 30, MinSequence = 20 },
        _ => mission.ApplyTo(new()),
    };

    /// <summary>False when either is missing.</summary>
    internal static bool Exceeds(double value, double limit) => value > limit + Rounding;

    /// <summary>False for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool Within(double value, double min, double max) => value >= min - Rounding && value <= max + Rounding;

    /// <summary>Eq. A.3.</summary>
    internal static bool IsNoisy(Average average) => Exceeds(average.Sd, Math.Max(0.5, 0.5 * average.Mean));

    /// <summary>The shortest step in time that ends a sequence. The 1994 paper wants less than the limit, the others at most.</summary>
    internal TimeSpan ShortestGap() => TimeSpan.FromSeconds(MaxGapSeconds) + TimeSpan.FromTicks(Profile == QcProfile.Ers1994 ? 0 : 1);
}
