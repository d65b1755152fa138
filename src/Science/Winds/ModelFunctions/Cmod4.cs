namespace Windstream.Science.Winds.ModelFunctions;

/// <summary>CMOD4, with which ESA made its ERS winds. Names follow the published formula, and C counts from 1.</summary>
internal sealed class Cmod4() : ModelFunction("CMOD4")
{
    private static ReadOnlySpan<double> C =>
    [
        double.NaN, -2.301523, -1.632686, 0.761210, 1.156619, 0.595955, -0.293819, -1.015244, 0.342175, -0.500786,
        0.014430, 0.002484, 0.074450, 0.004023, 0.148810, 0.089286, -0.006667, 3, -10,
    ];

    /// <summary>The residual factor br for each whole degree from 16 to 60.</summary>
    private static ReadOnlySpan<double> ResidualFactors =>
    [
        1.075, 1.075, 1.075, 1.072, 1.069, 1.066, 1.056, 1.030, 1.004, 0.979, 0.967, 0.958, 0.949, 0.941, 0.934,
        0.927, 0.923, 0.930, 0.937, 0.944, 0.955, 0.967, 0.978, 0.988, 0.998, 1.009, 1.021, 1.033, 1.042, 1.050,
        1.054, 1.053, 1.052, 1.047, 1.038, 1.028, 1.016, 1.002, 0.989, 0.965, 0.941, 0.929, 0.929, 0.929, 0.929,
    ];

    public override Harmonics HarmonicsAt(double speed, double incidence)
    {
        var x = (incidence - 40) / 25;
        var p2 = (3 * x * x - 1) / 2;
        var alpha = C[1] + C[2] * x + C[3] * p2;
        var gamma = C[4] + C[5] * x + C[6] * p2;
        var y = speed + C[7] + C[8] * x + C[9] * p2;
        var f1 = y <= 1e-10 ? -10 : y <= 5 ? Math.Log10(y) : Math.Sqrt(y) / 3.2;
        var f2 = Math.Tanh(2.5 * (x + 0.35)) - 0.61 * (x + 0.35);
        var b0 = ResidualFactor(incidence) * Math.Pow(10, alpha + gamma * f1);
        var b1 = C[10] + C[11] * speed + (C[12] + C[13] * speed) * f2;
        var b2 = C[14] + C[15] * (1 + x) * speed;
        var b3 = 0.42 * (1 + C[16] * (C[17] + x) * (C[18] + speed));
        var mean = Math.Pow(b0, ZExponent);
        return new(mean, mean * b1, mean * b3 * Math.Tanh(b2));
    }

    private static double ResidualFactor(double incidence)
    {
        var place = Math.Clamp(incidence - 16, 0, ResidualFactors.Length - 1);
        var below = Math.Min((int)place, ResidualFactors.Length - 2);
        return double.Lerp(ResidualFactors[below], ResidualFactors[below + 1], place - below);
    }
}
