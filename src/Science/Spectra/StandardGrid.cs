namespace Windstream.Science.Spectra;

/// <summary>ERA5's grid, on which products give their spectra.</summary>
public static class StandardGrid
{
    public static RadialAxis Frequencies { get; } = RadialAxis.Geometric(0.03453, 1.1, 30);

    public static DirectionAxis Directions { get; } = new(7.5, 24);

    public static int BinCount => Frequencies.Count * Directions.Count;
}
