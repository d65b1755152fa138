using Windstream.Science.Spectra.Imaging;

namespace Windstream.Science.Spectra.Inversion;

/// <summary>An observed image spectrum on the mapping's grid, and the measures that compare a simulated one with it.</summary>
public sealed class ObservedImage
{
    private readonly WavenumberGrid _grid;
    private readonly int[] _cellsInRow;

    public ObservedImage(ImageSpectrum image, SarGeometry geometry, WavenumberGrid grid, double cutOffLevel)
    {
        // One of each pair k and -k. The outer third of the grid is left out, because the mapping folds harmonics into it.
        var limit = grid.Size / 3.0 * grid.Step;
        var half = Array.FindAll(grid.Waves, cell => cell < grid.Opposite[cell] && grid.Magnitude[cell] <= limit);
        var stencil = new PolarStencil(grid, half, image.Wavenumbers, image.Directions, geometry.Heading);
        var (signal, noise) = image.Calibrate(geometry);
        (_grid, Cells, Values, Noise) = (grid, stencil.Cells, new double[grid.CellCount], noise);
        stencil.Gather(signal, Values);
        _cellsInRow = new int[Cells.Length == 0 ? 0 : Cells[^1] / grid.Size + 1];
        foreach (var cell in Cells)
        {
            _cellsInRow[cell / grid.Size]++;
            Power += Values[cell] * Values[cell];
        }

        SignalToNoise = Power > 0 ? Decibels(image.Peak(signal)) : double.NegativeInfinity;
        Peak = PeakOf(Values);
        Level = cutOffLevel * Profile(Values).DefaultIfEmpty().Max();
        CutOff = CutOffOf(Values);
    }

    /// <summary>The observed cells of one half plane.</summary>
    public int[] Cells { get; }

    /// <summary>In m², without the speckle floor.</summary>
    public double[] Values { get; }

    public double Noise { get; }

    public double Peak { get; }

    /// <summary>The sum of the squared values.</summary>
    public double Power { get; }

    /// <summary>In dB.</summary>
    public double SignalToNoise { get; }

    /// <summary>The azimuth wavenumber at which the spectrum fades. NaN for one without a positive mean.</summary>
    public double CutOff { get; }

    private double Level { get; }

    /// <summary>Of a simulated spectrum against the observed noise, in dB.</summary>
    public double SignalToNoiseOf(double[] image) => Decibels(PeakOf(image));

    /// <summary>
    /// Where the mean over range, past its last clear peak, falls to the cut-off level: at the end of the observed range
    /// if it does not before, and NaN if it never rises to that level.
    /// </summary>
    public double CutOffOf(double[] image)
    {
        var profile = Profile(image);
        var row = Array.FindLastIndex(profile, value => value >= 2 * Level);
        row = row >= 0 ? row : Array.FindLastIndex(profile, value => value > Level);
        if (row < 0 || !(Level > 0))
        {
            return double.NaN;
        }

        var below = Array.FindIndex(profile, row, value => value <= Level);
        return below < 0 ? _grid.Step * (profile.Length - 1) : _grid.Step * (below - (Level - profile[below]) / (profile[below - 1] - profile[below]));
    }

    /// <summary>The sum of squared differences, as a share of <see cref="Power"/>.</summary>
    public double Misfit(double[] image)
    {
        var sum = 0.0;
        foreach (var cell in Cells)
        {
            sum += (image[cell] - Values[cell]) * (image[cell] - Values[cell]);
        }

        return sum / Power;
    }

    /// <summary>The pattern correlation, with no mean removed.</summary>
    public double Correlation(double[] image) =>
        Cells.Sum(cell => image[cell] * Values[cell]) / Math.Sqrt(Power * Cells.Sum(cell => image[cell] * image[cell]));

    private double Decibels(double peak) => peak > 0 ? Math.Min(99, 10 * Math.Log10(peak / Noise)) : double.NegativeInfinity;

    private double PeakOf(double[] image)
    {
        var peak = 0.0;
        foreach (var cell in Cells)
        {
            peak = Math.Max(peak, image[cell]);
        }

        return peak;
    }

    private double[] Profile(double[] image)
    {
        var profile = new double[_cellsInRow.Length];
        foreach (var cell in Cells)
        {
            var row = cell / _grid.Size;
            profile[row] += image[cell] / _cellsInRow[row];
        }

        return profile;
    }
}
