namespace Windstream.Science.Spectra.Imaging;

/// <summary>Carries wave spectra of one polar grid to the radar's square grid and back, and images them.</summary>
public sealed class SeaImager
{
    private readonly PolarStencil _stencil;
    private readonly double[] _jacobian;

    public SeaImager(WavenumberGrid grid, SarGeometry geometry, RadialAxis frequencies, DirectionAxis directions)
    {
        (Grid, Mapping) = (grid, new(grid, geometry));

        // Waves that travel along the track come from behind.
        _stencil = new(grid, grid.Waves, new(frequencies.Centres.Select(DeepWater.Wavenumber)), directions, geometry.Heading + 180);
        _jacobian = new double[grid.CellCount];
        foreach (var cell in _stencil.Cells)
        {
            // F(k) = F(f, θ) (df/dk) / k, and df/dk = f / 2k.
            var wavenumber = grid.Magnitude[cell];
            _jacobian[cell] = DeepWater.Frequency(wavenumber) / (2 * wavenumber * wavenumber);
        }
    }

    public WavenumberGrid Grid { get; }

    public ForwardMapping Mapping { get; }

    /// <summary>The image spectrum of a sea, in m², on a polar grid.</summary>
    public static ImageSpectrum Observe(WaveSpectrum sea, SarGeometry geometry, WavenumberGrid grid, RadialAxis wavenumbers, DirectionAxis directions)
    {
        var imager = new SeaImager(grid, geometry, sea.Frequencies, sea.Directions);
        var (waves, image) = (new double[grid.CellCount], new double[grid.CellCount]);
        imager.Mapping.Map(waves, imager.ToSquare(sea, waves), image);
        var values = Enumerable.Range(0, wavenumbers.Count * directions.Count)
            .Select(bin => grid.Interpolate(image, wavenumbers[bin / directions.Count], directions[bin % directions.Count] - geometry.Heading));
        return new(ImageKind.Cross, wavenumbers, directions, [.. values]);
    }

    /// <summary>Writes the waves in m⁴.</summary>
    /// <returns>The velocity variance of the waves that are too short for the grid.</returns>
    public double ToSquare(WaveSpectrum sea, double[] waves)
    {
        _stencil.Gather(sea.Density, waves);
        for (var cell = 0; cell < waves.Length; cell++)
        {
            waves[cell] *= _jacobian[cell];
        }

        return Math.Max(0, Mapping.Transfer.VelocityVariance(sea) - Mapping.VelocityVariance(waves));
    }

    /// <summary>Adds a change on the square grid to a polar spectrum, whose finer detail and short waves are thereby kept.</summary>
    public WaveSpectrum WithChange(WaveSpectrum sea, double[] change)
    {
        var density = new double[sea.Density.Length];
        _stencil.Scatter(change, density);
        for (var bin = 0; bin < density.Length; bin++)
        {
            density[bin] = Math.Max(0, sea.Density[bin] + density[bin] * Grid.Step * Grid.Step / sea.BinArea(bin));
        }

        return sea with { Density = density };
    }
}
