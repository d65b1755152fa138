using System.Runtime.CompilerServices;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>The two points of a row on either side of a place.</summary>
/// <param name="Start">The index of the row's first value.</param>
/// <param name="Right">The weight of the eastern point.</param>
internal readonly record struct CellSide(int Row, int Start, int West, int East, double Right);

/// <summary>The four points around a place: south-west, south-east, north-west and north-east.</summary>
/// <param name="Up">The weight of the northern row.</param>
internal readonly record struct GridCell(double Y, double Up, CellSide South, CellSide North)
{
    public const int Corners = 4;

    /// <summary>The index of a corner's value, and its bilinear weight.</summary>
    public (int Index, double Weight) this[int corner]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => corner switch
        {
            0 => (South.Start + South.West, (1 - Up) * (1 - South.Right)),
            1 => (South.Start + South.East, (1 - Up) * South.Right),
            2 => (North.Start + North.West, Up * (1 - North.Right)),
            _ => (North.Start + North.East, Up * North.Right),
        };
    }
}
