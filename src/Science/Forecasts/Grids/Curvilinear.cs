using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>
/// A grid that is known only by the position of each point. Its coordinates are the column and the row, times the typical spacing.
/// </summary>
public sealed record Curvilinear : Projection
{
    private const int CellsSampled = 1000;

    // Building the index costs more than a job, and fields on one grid mostly need it only once between them.
    private readonly Lazy<CellTree> _cells;

    /// <param name="latitudes">Row by row, with NaN for a point that the grid leaves out. It keeps both arrays.</param>
    /// <exception cref="InvalidDataException">The positions cannot be true.</exception>
    public Curvilinear(int columns, float[] latitudes, float[] longitudes)
    {
        if (columns < 2 || latitudes.Length % columns != 0 || latitudes.Length < 2 * columns || longitudes.Length != latitudes.Length)
        {
            throw new InvalidDataException($"{latitudes.Length} latitudes and {longitudes.Length} longitudes make no rows of {columns}");
        }

        Columns = columns;
        Latitudes = latitudes;
        Longitudes = longitudes;
        SpacingKm = MedianSpacingKm();
        _cells = new(() => new(this));
    }

    public int Columns { get; }

    public int Rows => Latitudes.Length / Columns;

    public float[] Latitudes { get; }

    public float[] Longitudes { get; }

    public double SpacingKm { get; }

    public override bool IsAngular => false;

    /// <summary>The positions, their unit vectors and the index.</summary>
    internal long SizeInBytes => 28L * Latitudes.Length;

    public Grid ToGrid() => new(this, new(0, SpacingKm, Rows), [new(0, SpacingKm, Columns)]);

    /// <summary>NaN outside the grid.</summary>
    public override (double X, double Y) ToGrid(GeoPoint point) =>
        _cells.Value.Find(point) is { } place ? (place.Column * SpacingKm, place.Row * SpacingKm) : (double.NaN, double.NaN);

    // The first component runs along the rows, and the second to its left, in whichever order the rows are stored.
    internal override (double X, double Y) Northward(GeoPoint point) =>
        _cells.Value.Find(point) is { } place ? (place.RowNorth, place.RowEast) : (double.NaN, double.NaN);

    internal override (double X, double Y) Fingerprint(GeoPoint probe) => (Hash(Latitudes), Hash(Longitudes));

    internal void VisitWithin(GeoPoint centre, double radiusKm, Action<int, double> visit) =>
        _cells.Value.VisitWithin(centre, radiusKm, visit);

    internal GeoPoint Position(int index) => new(Latitudes[index], Longitudes[index]);

    private static double Hash(float[] values) => BitConverter.ToUInt32(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));

    private double MedianSpacingKm()
    {
        var pairs = Latitudes.Length - Columns;
        var stride = Math.Max(1, pairs / CellsSampled);
        var spacings = Enumerable.Range(0, pairs / stride)
            .Select(sample => Position(sample * stride).DistanceKm(Position(sample * stride + Columns)))
            .Where(km => km > 0).Order().ToList();
        return spacings.Count > 0
            ? spacings[spacings.Count / 2]
            : throw new InvalidDataException("the grid's positions are missing, or all its rows lie in one place");
    }
}
