using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Formats.Forecasts;

/// <summary>Makes a grid of positions. One whose points lie in the rows and columns of a projection is smaller and faster.</summary>
internal static class PointLattice
{
    private const int LinesChecked = 40;

    // Of a cell. WRF computes its positions in single precision.
    private const double Tolerance = 0.03;

    /// <param name="latitudes">Row by row.</param>
    public static StoredGrid GridOf(int columns, double[] latitudes, double[] longitudes, Projection? guess)
    {
        GeoPoint At(int index) => new(latitudes[index], longitudes[index]);

        var rows = latitudes.Length / columns;
        if ((Fit(new Geographic(), columns, rows, At) ?? Fit(guess, columns, rows, At)) is { } regular)
        {
            return regular;
        }

        // An undeclared fill value leaves out its own point.
        var indices = Enumerable.Range(0, latitudes.Length);
        float[] north = [.. indices.Select(index => At(index).IsValid ? (float)latitudes[index] : float.NaN)];
        float[] east = [.. indices.Select(index => At(index).IsValid ? (float)Angles.Wrap180(longitudes[index]) : float.NaN)];
        return new(new Curvilinear(columns, north, east).ToGrid());
    }

    private static StoredGrid? Fit(Projection? projection, int columns, int rows, Func<int, GeoPoint> at)
    {
        if (projection is null)
        {
            return null;
        }

        double[] x = [.. Enumerable.Range(0, columns).Select(column => projection.ToGrid(at(column)).X)];
        double[] y = [.. Enumerable.Range(0, rows).Select(row => projection.ToGrid(at(row * columns)).Y)];
        double Apart(double a, double b) => projection.IsAngular ? Angles.Between(a, b) : Math.Abs(a - b);
        bool IsInLine(int column, int row)
        {
            var place = projection.ToGrid(at(row * columns + column));
            return Apart(place.X, x[column]) < Tolerance * Apart(x[0], x[1]) && Apart(place.Y, y[row]) < Tolerance * Apart(y[0], y[1]);
        }

        try
        {
            var fits = Lines(columns).All(column => Lines(rows).All(row => IsInLine(column, row)));
            return fits ? StoredGrid.Through(projection, x, y) : null;
        }
        catch (InvalidDataException)
        {
            // The lines are not in order, or some have no position.
            return null;
        }
    }

    private static IEnumerable<int> Lines(int count) =>
        Enumerable.Range(0, LinesChecked + 1).Select(line => line * (count - 1) / LinesChecked).Distinct();
}
