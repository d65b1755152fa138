namespace Windstream.Science.Altimetry;

/// <summary>The columns of a <see cref="Track"/>. Heights and corrections are in m, winds in m/s, backscatter in dB.</summary>
public enum TrackQuantity
{
    Latitude,
    Longitude,
    Swh,
    WindSpeed,
    Sigma0,
    RangeSd,

    /// <summary>On the scale of Eq. A.1, where the sea is near 150.</summary>
    Peakiness,
    Band2Swh,
    Band2Sigma0,
    Band2RangeSd,

    /// <summary>kg/m2.</summary>
    WaterVapour,

    /// <summary>Negative, as it is added to the range.</summary>
    WetCorrection,
    ModelSwh,

    /// <summary>Where the waves come from, in degrees.</summary>
    ModelWaveDirection,
    ModelWavePeriod,
    ModelWindU,
    ModelWindV,
    ModelWetCorrection,

    /// <summary>Counts from 1 the repeats of a record within its file, which tells them from the same record delivered again.</summary>
    Copy,
}

/// <summary>What a product says about a record, whatever the mission's own codes.</summary>
[Flags]
public enum TrackMarks
{
    None = 0,
    NotOcean = 1,
    Ice = 2,
    Rain = 4,
    BadWaterVapour = 8,
    BadWetCorrection = 16,

    /// <summary>The product holds backscatter, so a record without it is corrupt.</summary>
    ProductHasSigma0 = 32,
    ProductHasBand2 = 64,

    /// <summary>Every delivery of the record came after the allowance.</summary>
    Late = 128,
}
