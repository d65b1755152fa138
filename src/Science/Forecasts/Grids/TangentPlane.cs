using System.Numerics;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts.Grids;

/// <summary>A place in a curvilinear grid, and the direction in which the row runs there.</summary>
internal readonly record struct CellPlace(double Column, double Row, double RowEast, double RowNorth);

/// <summary>The plane that touches the Earth at a place. Its points are complex numbers: east, and north as the imaginary part.</summary>
internal readonly struct TangentPlane(GeoPoint origin)
{
    // Of a cell. A 32-bit position is rounded to about a metre, which must not put a point on the edge outside.
    private const double EdgeTolerance = 2e-3;

    private readonly EarthVector _east = new GeoPoint(0, origin.Longitude + 90).ToVector();
    private readonly EarthVector _north = (origin with { Latitude = origin.Latitude + 90 }).ToVector();

    /// <summary>The bilinear weights of the origin in the cell whose first row runs from a to b, and its second from c to d.</summary>
    /// <returns>Null outside the cell.</returns>
    public CellPlace? PlaceIn(Vector3 a, Vector3 b, Vector3 c, Vector3 d)
    {
        var corner = Project(a);
        var alongRow = Project(b) - corner;
        var alongColumn = Project(c) - corner;
        var twist = Project(d) - corner - alongRow - alongColumn;

        // Newton's method on corner + s alongRow + t alongColumn + s t twist = 0. One step solves a parallelogram.
        var (s, t) = (0.5, 0.5);
        var miss = Complex.Zero;
        for (var step = 0; step < 5; step++)
        {
            var (byS, byT) = (alongRow + t * twist, alongColumn + s * twist);
            miss = corner + s * alongRow + t * alongColumn + s * t * twist;
            s -= Cross(miss, byT) / Cross(byS, byT);
            t -= Cross(byS, miss) / Cross(byS, byT);
        }

        var isInside = Math.Max(Math.Abs(s - 0.5), Math.Abs(t - 0.5)) <= 0.5 + EdgeTolerance;
        var hasConverged = miss.Magnitude <= EdgeTolerance * alongRow.Magnitude;
        var row = alongRow + t * twist;
        return isInside && hasConverged ? new(Math.Clamp(s, 0, 1), Math.Clamp(t, 0, 1), row.Real, row.Imaginary) : null;
    }

    private static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    private Complex Project(Vector3 point)
    {
        var exact = new EarthVector(point.X, point.Y, point.Z);
        return new(exact.Dot(_east), exact.Dot(_north));
    }
}
