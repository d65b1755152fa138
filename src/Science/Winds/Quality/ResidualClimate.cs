using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Windstream.Science.Winds.Quality;

/// <summary>
/// How real triplets lie around the cone over open sea, in percent of sigma0, by speed and by cell. The mid-beam incidence stands for
/// the cell, so that one table serves every swath grid. Fitted to two uncalibrated ASCAT orbits with CMOD5.N; see docs/winds.md.
/// </summary>
/// <param name="Spread">What the residual has beyond Kp, bias included: a third of its 99th percentile.</param>
/// <param name="Scatter">The same about the bias, as a standard deviation.</param>
/// <param name="MeanBias">The mean signed residual is MeanBias + CrosswindBias cos(2 phi), with phi relative to the mid beam.</param>
internal readonly record struct ResidualClimate(float Spread, float Scatter, float MeanBias, float CrosswindBias)
{
    private const float FirstIncidence = 27, IncidenceStep = 5;

    private const int Incidences = 6;

    private static ReadOnlySpan<float> Speeds => [0.2f, 1, 2, 3, 5, 7, 10, 15];

    // Each table has a row for each incidence and a column for each speed.
    private static ReadOnlySpan<float> Spreads =>
    [
        32, 25, 15.3f, 6.4f, 4.4f, 5, 4.7f, 4.1f,
        36, 27, 16.8f, 6.6f, 5.2f, 6.2f, 5.1f, 3.5f,
        44, 32, 18.3f, 7.7f, 8.1f, 8.1f, 5.9f, 3.6f,
        59, 35, 14.3f, 8.8f, 9.5f, 7.2f, 5.3f, 3.5f,
        52, 26, 10.1f, 8.7f, 10.9f, 11.6f, 6.5f, 3.5f,
        48, 19.2f, 9.2f, 9.1f, 11, 12.3f, 10.2f, 4.5f,
    ];

    private static ReadOnlySpan<float> Scatters =>
    [
        40, 30, 21, 8.6f, 4.6f, 4.9f, 4, 3.2f,
        45, 30, 17.9f, 9, 4.6f, 4.5f, 3.3f, 2.9f,
        59, 36, 19.3f, 9.6f, 5, 4.4f, 3.3f, 3,
        75, 37, 15.2f, 8.6f, 6, 4.9f, 3.8f, 2.3f,
        71, 27, 10, 7.9f, 7.7f, 5.1f, 4.9f, 1.9f,
        54, 15.8f, 8.8f, 10.8f, 8.2f, 5.5f, 4.9f, 2.1f,
    ];

    private static ReadOnlySpan<float> MeanBiases =>
    [
        -4, -4.7f, -4.9f, 0.9f, 6.6f, 2.8f, 0.6f, -3.8f,
        -4.4f, -5.1f, -4.8f, 3, 9.3f, 1.9f, -1.8f, -3.4f,
        -5, -5.2f, -4, 7, 10.9f, 0.7f, -3.2f, -2.4f,
        -6.1f, -5.6f, -1, 12.2f, 11.9f, -0.4f, -3.4f, -1.9f,
        -8.8f, -6.5f, 3.4f, 15.3f, 9.6f, 0.2f, -2.7f, -1.3f,
        -10.5f, -6.1f, 3.9f, 11.7f, 5.9f, -0.6f, -0.3f, 1.4f,
    ];

    private static ReadOnlySpan<float> CrosswindBiases =>
    [
        -6.5f, -6.7f, -6.6f, -6.4f, -4.7f, -5.4f, -4.7f, -5.8f,
        -8.6f, -9.9f, -12, -12, -1.8f, 0.4f, 2, -1.2f,
        -12.1f, -14.9f, -18.4f, -14.4f, -3.6f, 2.2f, 3.3f, -1.2f,
        -15.8f, -19.2f, -20, -15.2f, -8.7f, -1.3f, 0.6f, -4.1f,
        -19.8f, -22, -19.8f, -19.4f, -14.9f, -8.1f, -6.8f, -8.1f,
        -22, -22, -22, -24, -18.8f, -14.1f, -12.6f, -11.4f,
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ResidualClimate At(float speed, float midIncidence)
    {
        var column = 0;
        for (var knot = 1; knot < Speeds.Length - 1; knot++)
        {
            column += speed > Speeds[knot] ? 1 : 0;
        }

        var bySpeed = float.MinNative((speed - Speeds[column]) / (Speeds[column + 1] - Speeds[column]), 1);
        var place = float.MinNative(float.MaxNative((midIncidence - FirstIncidence) / IncidenceStep, 0), Incidences - 1.001f);
        var corner = (int)place * Speeds.Length + column;
        var low = Entry(corner) * (1 - bySpeed) + Entry(corner + 1) * bySpeed;
        var high = Entry(corner + Speeds.Length) * (1 - bySpeed) + Entry(corner + Speeds.Length + 1) * bySpeed;
        var value = low + (high - low) * (place - (int)place);
        return new(value[0], value[1], value[2], value[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Entry(int index) =>
        Vector128.Create(Spreads[index], Scatters[index], MeanBiases[index], CrosswindBiases[index]);
}
