using System.Runtime.CompilerServices;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>A mean of numbers, or of directions as unit vectors, so that 350 and 10 degrees give 0.</summary>
internal struct WeightedMean(bool ofDirections)
{
    private double _above;
    private double _below;

    /// <summary>NaN when nothing was added.</summary>
    public readonly double Value => ofDirections ? Direction(_above, _below) : _above / _below;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double weight)
    {
        var (above, below) = ofDirections ? double.SinCosPi(value / 180) : (value, 1);
        _above += weight * above;
        _below += weight * below;
    }

    private static double Direction(double east, double north) =>
        east == 0 && north == 0 ? double.NaN : Angles.Wrap360(double.RadiansToDegrees(Math.Atan2(east, north)));
}
