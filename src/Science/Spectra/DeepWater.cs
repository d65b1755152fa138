namespace Windstream.Science.Spectra;

/// <summary>The dispersion relation of deep water, in Hz, rad/m and m.</summary>
public static class DeepWater
{
    public const double Gravity = 9.81;

    public static double Frequency(double wavenumber) => Math.Sqrt(Gravity * wavenumber) / Math.Tau;

    public static double Wavenumber(double frequency) => Math.Tau * frequency * Math.Tau * frequency / Gravity;

    public static double FrequencyOfWavelength(double wavelength) => Frequency(Math.Tau / wavelength);
}
