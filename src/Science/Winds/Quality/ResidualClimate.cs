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
        80, 30, 14, 10, 9, 8, 7, 5,
        80, 30, 14, 10, 9, 8, 7, 5,
        80, 30, 14, 10, 9, 8, 7, 5,
        80, 30, 14, 10, 9, 8, 7, 5,
        80, 30, 14, 10, 9, 8, 7, 5,
        80, 30, 14, 10, 9, 8, 7, 5,
    ];

    private static ReadOnlySpan<float> Scatters =>
    [
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
        40, 20, 10, 7, 4.5f, 3.5f, 2.8f, 2.5f,
    ];

    private static ReadOnlySpan<float> MeanBiases =>
    [
        -3.8f, -3.8f, -3.8f, 1.4f, 6.2f, 4, 1.8f, -2.9f,
        -3, -3, -3, 3.7f, 8.6f, 2.6f, -1.1f, -2.9f,
        -0.9f, -0.9f, -0.9f, 7.2f, 10.4f, 0.8f, -3.1f, -2,
        4.1f, 4.1f, 4.1f, 12.2f, 11.3f, 0, -3.3f, -1.8f,
        8.2f, 8.2f, 8.2f, 15, 9.5f, 0.5f, -2, -0.7f,
        8.6f, 8.6f, 8.6f, 13.4f, 6.9f, -0.3f, 1, 3,
    ];

    private static ReadOnlySpan<float> CrosswindBiases =>
    [
        -7, -7, -7, -5.9f, -5.4f, -6.7f, -5.7f, -5.8f,
        -12.4f, -12.4f, -12.4f, -11.7f, -3.5f, -0.7f, 1.5f, -1.4f,
        -18, -18, -18, -15, -5, 1.6f, 3.7f, -1.2f,
        -21, -21, -21, -16.7f, -10.1f, -1.6f, 1.4f, -4.2f,
        -23, -23, -23, -22, -15.5f, -7.7f, -5.4f, -8.2f,
        -26, -26, -26, -27, -18.8f, -12.8f, -10.8f, -11.5f,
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
    private static Vector128<float> Entry(int index) => Vector128.Create(Spreads[index], Scatters[index], MeanBiases[index], CrosswindBiases[index]);
}
