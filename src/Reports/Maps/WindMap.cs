using ScottPlot;
using Windstream.Reports.Plots;
using Windstream.Science.Geography;

namespace Windstream.Reports.Maps;

/// <summary>The latest wind at each place, as colours with arrows.</summary>
internal sealed class WindMap
{
    private const double CellDegrees = 0.25, KmPerDegree = 111.2;
    private const int Rows = 720, Columns = 1440, ArrowsAcross = 60;

    private (float U, float V, bool Seen)[]? _cells;

    public bool IsEmpty => _cells is null;

    /// <summary>Fills every cell under the wind's footprint, or there would be gaps towards the poles.</summary>
    public void Add(GeoPoint place, WindVector wind, double spacingKm)
    {
        _cells ??= new (float, float, bool)[Rows * Columns];
        var north = 0.6 * spacingKm / KmPerDegree;
        var east = north / Math.Max(0.1, double.CosPi(place.Latitude / 180));
        static int Cell(double degrees) => (int)Math.Floor(degrees / CellDegrees);
        for (var row = Math.Max(0, Cell(place.Latitude + 90 - north)); row <= Math.Min(Rows - 1, Cell(place.Latitude + 90 + north)); row++)
        {
            for (var column = Cell(place.Longitude + 720 - east); column <= Cell(place.Longitude + 720 + east); column++)
            {
                _cells[row * Columns + column % Columns] = ((float)wind.U, (float)wind.V, true);
            }
        }
    }

    public Panel ToPanel(string title)
    {
        var winds = Enumerable.Range(0, Rows * Columns).Where(i => _cells![i].Seen).Select(i => (
            Place: new GeoPoint((i / Columns + 0.5) * CellDegrees - 90, (i % Columns + 0.5) * CellDegrees), Wind: new WindVector(_cells![i].U, _cells[i].V)));
        var frame = MapFrame.Around(winds.Select(cell => cell.Place));
        return frame.Panel(title, wide: true, plot =>
        {
            frame.AddCells(plot, winds.Select(cell => (cell.Place, cell.Wind.Speed)), CellDegrees, new ScottPlot.Colormaps.Turbo(), (0, 25), "Wind speed (m/s)");
            AddArrows(plot, frame, winds);
        });
    }

    /// <summary>One arrow of one length in each square of a coarse grid, at the wind nearest its middle.</summary>
    private static void AddArrows(Plot plot, MapFrame frame, IEnumerable<(GeoPoint Place, WindVector Wind)> winds)
    {
        var (width, height) = ((frame.East - frame.West) / ArrowsAcross, (frame.North - frame.South) / (ArrowsAcross / 1.75));
        var nearest = winds.Select(cell => (X: frame.X(cell.Place.Longitude) / width, Y: cell.Place.Latitude / height, cell.Wind))
            .Select(cell => (cell.X, cell.Y, cell.Wind, Off: double.Hypot(cell.X - Math.Round(cell.X), cell.Y - Math.Round(cell.Y))))
            .Where(cell => cell.Off < 0.25 && cell.Wind.Speed > 0)
            .GroupBy(cell => (Math.Round(cell.X), Math.Round(cell.Y))).Select(square => square.MinBy(cell => cell.Off));
        var strokes = nearest.SelectMany(cell =>
        {
            var (u, v) = (0.38 * cell.Wind.U / cell.Wind.Speed, 0.38 * cell.Wind.V / cell.Wind.Speed);
            Coordinates At(double along, double across) => new((cell.X + along * u - across * v) * width, (cell.Y + along * v + across * u) * height);
            return new[] { At(-1, 0), At(1, 0), Coordinates.NaN, At(0.3, 0.4), At(1, 0), At(0.3, -0.4), Coordinates.NaN };
        }).ToArray();
        if (strokes.Length > 0)
        {
            plot.Add.ScatterLine(strokes, new Color(Pen.Black)).LineWidth = 0.8f;
        }
    }
}
