using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Science.Buoys;

/// <summary>The limits of the 2018 report, 8.7.</summary>
public sealed record BuoyMatchRules
{
    [Range(0.0, 3), Description("Buoy reports this many hours before and after an analysis time are averaged.")]
    public double AverageHours { get; init; } = 2;

    [Range(1.0, 1000), Description("The greatest distance between a super-observation and a buoy, in km.")]
    public double DistanceKm { get; init; } = 200;

    [Range(0.0, 6), Description("One of the averaged reports must lie within this many hours of the super-observation.")]
    public double TimeHours { get; init; } = 2;

    [Range(0.0, 2), Description("How far the model's wave heights at the two places may differ, as a fraction of their mean.")]
    public double ModelSwhFraction { get; init; } = 0.05;

    [Range(0.0, 180), Description("How far the model's wave directions at the two places may differ, in degrees.")]
    public double ModelWaveDirection { get; init; } = 45;

    [Range(0.0, 2), Description("ModelSwhFraction for the relaxed wind test.")]
    public double RelaxedSwhFraction { get; init; } = 0.5;

    [Range(0.0, 180), Description("How far the model's wind directions may differ in the relaxed wind test, in degrees.")]
    public double RelaxedWindDirection { get; init; } = 20;
}
