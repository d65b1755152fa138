using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Science.Altimetry;

/// <summary>Numbers that replace those of a profile. A mission's description gives some, and the settings may give any.</summary>
public sealed record QcLimits : IValidatableObject
{
    public const int LongestSequence = 200;
    public const double LongestGapSeconds = 60;

    [Range(2, LongestSequence)]
    [Description("The most records in a sequence. Unset: by mission, from Table A.1.")]
    public int? MaxSequence { get; init; }

    [Range(2, LongestSequence)]
    [Description("The fewest records that make a super-observation. Unset: by mission, from Table A.1.")]
    public int? MinSequence { get; init; }

    [Range(0.0, 5.0)]
    [Description("The lowest wave height in range, in m. Unset: 0.1, or 0.441 in the 1994 profile.")]
    public double? MinSwh { get; init; }

    [Range(5.0, 40.0)]
    [Description("The highest wave height in range, in m. Unset: 20, or 17.479 in the 1994 profile.")]
    public double? MaxSwh { get; init; }

    [Range(0.0, 5.0)]
    [Description("The lowest wind speed in range, in m/s. Unset: 0.1.")]
    public double? MinWindSpeed { get; init; }

    [Range(5.0, 100.0)]
    [Description("The highest wind speed in range, in m/s. Unset: 30.")]
    public double? MaxWindSpeed { get; init; }

    [Range(0.0, 100_000.0)]
    [Description("The highest peakiness factor that passes. Unset: 200.")]
    public double? MaxPeakiness { get; init; }

    [Range(0.0, 10.0)]
    [Description("The highest standard deviation of the range over a flat sea, in m. Unset: 0.2.")]
    public double? MaxRangeSd { get; init; }

    [Range(0.0, 1.0)]
    [Description("What each metre of wave height adds to MaxRangeSd. Unset: 0.015.")]
    public double? MaxRangeSdPerSwh { get; init; }

    [Range(0.5, LongestGapSeconds)]
    [Description("The longest step in time within a sequence, in seconds. Unset: 3.")]
    public double? MaxGapSeconds { get; init; }

    [Range(0.1, 40.0)]
    [Description("The largest step in wave height within a sequence, in m. Unset: 2.")]
    public double? MaxJump { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        MinSequence > MaxSequence ? [new("MinSequence is greater than MaxSequence.")] : [];

    /// <summary>A maximum length given alone keeps the minimum in proportion, so 11 for ERS gives 7.</summary>
    public QcRules ApplyTo(QcRules rules)
    {
        var longest = MaxSequence ?? Math.Max(rules.MaxSequence, MinSequence ?? 0);
        return rules with
        {
            MaxSequence = longest,
            MinSequence = Math.Clamp(MinSequence ?? (int)Math.Round((double)rules.MinSequence * longest / rules.MaxSequence), 2, longest),
            MinSwh = MinSwh ?? rules.MinSwh,
            MaxSwh = MaxSwh ?? rules.MaxSwh,
            MinWindSpeed = MinWindSpeed ?? rules.MinWindSpeed,
            MaxWindSpeed = MaxWindSpeed ?? rules.MaxWindSpeed,
            MaxPeakiness = MaxPeakiness ?? rules.MaxPeakiness,
            MaxRangeSd = MaxRangeSd ?? rules.MaxRangeSd,
            MaxRangeSdPerSwh = MaxRangeSdPerSwh ?? rules.MaxRangeSdPerSwh,
            MaxGapSeconds = MaxGapSeconds ?? rules.MaxGapSeconds,
            MaxJump = MaxJump ?? rules.MaxJump,
        };
    }
}
