namespace Windstream.Science.Altimetry;

/// <summary>The general flags of Table A.2 in ECMWF's 2018 Sentinel-3 report. Flag n is 2^(n-1).</summary>
[Flags]
public enum GeneralFaults : short
{
    None = 0,
    TimeWindow = 1,
    LandPoint = 2,
    GridArea = 4,
    DoubleObservation = 8,
    PeakinessOrRangeSd = 16,

    /// <summary>The only one that does not reject a record.</summary>
    Band2RangeSd = 32,
    Rain = 64,
    DataGap = 128,
    ShortSequence = 256,
}

/// <summary>The wave and wind flags of Table A.2.</summary>
[Flags]
public enum WaveWindFaults : short
{
    None = 0,
    SwhRange = 1,
    NoisySwh = 2,
    SwhConfidence = 4,
    WindRange = 8,
    NoisyWind = 16,
    WindConfidence = 32,
    Band2Range = 64,
    NoisyBand2 = 128,
    Band2Confidence = 256,
    Band2ShortSequence = 512,
}

/// <summary>The flags of one record.</summary>
public record struct Faults(GeneralFaults General, WaveWindFaults WaveWind)
{
    private const WaveWindFaults OfSwh = WaveWindFaults.SwhRange | WaveWindFaults.NoisySwh | WaveWindFaults.SwhConfidence;
    private const WaveWindFaults OfWind = WaveWindFaults.WindRange | WaveWindFaults.NoisyWind | WaveWindFaults.WindConfidence;

    public readonly bool SwhAccepted => ((int)(General & ~GeneralFaults.Band2RangeSd) | (int)(WaveWind & OfSwh)) == 0;

    public readonly bool WindAccepted => SwhAccepted && !Has(OfWind);

    public readonly bool Has(GeneralFaults any) => (General & any) != 0;

    public readonly bool Has(WaveWindFaults any) => (WaveWind & any) != 0;
}
