namespace Windstream.Science.Spectra.Inversion;

/// <summary>JQUAL of the 2003 report, Appendix B.</summary>
public enum InversionQuality
{
    Excellent = 0,
    Good = 1,
    Questionable = 2,
    Unstable = 3,
    NotInverted = 4,
    WavesTooLow = 5,
    SimulationTooNoisy = 6,
    NoCutOffAdjustment = 7,
}

/// <summary>JFL300 of the 2003 report, Appendix B: why a spectrum is not inverted.</summary>
public enum SarCheck
{
    Passed = 0,
    FlightDirection = 1,
    Incidence = 2,
    Altitude = 3,
    Velocity = 4,
    Looks = 5,
    AzimuthResolution = 6,
    RadarFrequency = 7,
    Polarisation = 8,
    LookDirection = 9,
    NoFirstGuess = 10,
    FirstGuessTooLow = 11,
    ObservationTooNoisy = 12,
    FirstGuessTooNoisy = 14,
}

/// <summary>What became of an image spectrum. Figures that were not reached are NaN.</summary>
public sealed record InversionResult(InversionQuality Quality, SarCheck Check = SarCheck.Passed)
{
    /// <summary>On the first guess's grid. Null from JQUAL 4 on.</summary>
    public WaveSpectrum? Spectrum { get; init; }

    public double Cost { get; init; } = double.NaN;

    /// <summary>Of the observed image spectrum, in dB.</summary>
    public double SignalToNoise { get; init; } = double.NaN;

    /// <summary>Between the observed image spectrum and that of the model's first guess.</summary>
    public double FirstGuessCorrelation { get; init; } = double.NaN;

    /// <summary>Between the observed image spectrum and that of the best fit.</summary>
    public double Correlation { get; init; } = double.NaN;

    /// <summary>The wavelength in m of the observed cut-off that the cost function uses.</summary>
    public double CutOff { get; init; } = double.NaN;
}
