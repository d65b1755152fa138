using MathNet.Numerics.RootFinding;
using Windstream.Science.Spectra.Imaging;
using Windstream.Science.Spectra.Inversion;

namespace Windstream.Tests.Spectra;

public class ForwardMappingTests(ITestOutputHelper output)
{
    private const int Size = 32;
    private const double Spacing = 20;

    private static readonly WavenumberGrid Grid = WavenumberGrid.Of(4 * Size, Spacing / 4);

    [Theory]
    [InlineData(Polarisation.VV, 23, 2.0, 50)]
    [InlineData(Polarisation.HH, 37, 2.5, -115)]
    public void Agrees_with_a_simulation_of_displaced_scatterers(Polarisation polarisation, double incidence, double height, double bearing)
    {
        var radar = Seas.Radar with { Polarisation = polarisation, Incidence = incidence };
        var (spectrum, mapping, closed) = (Swell(height, bearing), new ForwardMapping(Grid, radar), new double[Grid.CellCount]);
        mapping.Map(OnGrid(spectrum), 0, closed);

        var simulated = new DisplacedScatterers(Size, Spacing, incidence, radar.RangeOverSpeed, polarisation == Polarisation.HH)
            .ImageSpectrum(spectrum, seas: 4000, seed: 1);

        // Over all waves longer than 64 m; the swell has its peak at 200 m.
        var cells = (from row in Enumerable.Range(0, 11) from column in Enumerable.Range(-10, 21) select (row, column)).ToList();
        var reference = cells.Select(cell => simulated[cell.row, (cell.column + Size) % Size]).ToArray();
        var (nonlinear, quasiLinear) = (From(closed), From(mapping.QuasiLinear(OnGrid(spectrum), 0)));
        output.WriteLine($"closed form {nonlinear:P2}, quasi-linear form {quasiLinear:P1}");
        Assert.InRange(nonlinear, 0, 0.03);
        Assert.True(quasiLinear > 0.15, "The sea must be steep enough to tell the two forms apart.");

        double From(double[] image) => Difference([.. cells.Select(cell => image[Grid.CellAt(cell.row, cell.column)])], reference);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void Becomes_the_quasi_linear_form_for_small_waves(double subgridVariance)
    {
        var (waves, mapping, closed) = (OnGrid(Swell(0.05, 50)), new ForwardMapping(Grid, Seas.Radar), new double[Grid.CellCount]);
        mapping.Map(waves, subgridVariance, closed);
        var difference = Difference(closed, mapping.QuasiLinear(waves, subgridVariance));
        output.WriteLine($"{difference:P3}");
        Assert.InRange(difference, 0, 0.002);
    }

    [Fact]
    public void Slant_range_matches_the_echo_time_of_a_real_product() =>
        Assert.Equal(0.005722498 / 2 * 299_792_458 / 7588, Seas.Ocn().Geometry.RangeOverSpeed, 1.0);

    [Fact]
    public void Real_level_2_spectra_map_to_the_pattern_of_their_own_cross_spectra()
    {
        foreach (var observation in new[] { Seas.Ocn(), Seas.Sentinel1Bufr() })
        {
            var (grid, sea) = (WavenumberGrid.Of(128, 24), observation.Level2!);
            var imager = new SeaImager(grid, observation.Geometry, sea.Frequencies, sea.Directions);
            var observed = new ObservedImage(observation.Image!, observation.Geometry, grid, 0.1);
            var (waves, image) = (new double[grid.CellCount], new double[grid.CellCount]);
            var own = imager.ToSquare(sea, waves);

            // Level 2 lacks the short waves that smear the image. The second figure adds them until the two cut-offs agree.
            var matched = Bisection.FindRoot(subgrid => CutOffWith(subgrid) - observed.CutOff, own, 0.4, accuracy: 1e-4);
            foreach (var (name, subgrid, least) in new[] { ("as it is", own, 0.75), ("with the cut-off matched", matched, 0.88) })
            {
                imager.Mapping.Map(waves, subgrid, image);
                var variance = observed.Cells.Sum(cell => image[cell]) / observed.Cells.Sum(cell => observed.Values[cell]);
                output.WriteLine($"{observation.Time:d} {name}: correlation {observed.Correlation(image):F2}, variance ratio {variance:F2}, misfit {observed.Misfit(image):F2}");
                Assert.InRange(observed.Correlation(image), least, 1);
            }

            double CutOffWith(double subgrid)
            {
                imager.Mapping.Map(waves, subgrid, image);
                return observed.CutOffOf(image);
            }
        }
    }

    private static Func<double, double, double> Swell(double height, double bearing)
    {
        const double Peak = Math.Tau / 200, Width = 0.009;
        var (y, x) = Math.SinCos(double.DegreesToRadians(bearing));
        return (kx, ky) => double.Hypot(kx, ky) is > 0 and < 0.1
            ? height * height / 16 / (Math.Tau * Width * Width) * Math.Exp(-(Math.Pow(kx - Peak * x, 2) + Math.Pow(ky - Peak * y, 2)) / (2 * Width * Width))
            : 0;
    }

    private static double[] OnGrid(Func<double, double, double> spectrum) =>
        [.. Enumerable.Range(0, Grid.CellCount).Select(cell => spectrum(Grid.Azimuth(cell), Grid.Range(cell)))];

    /// <summary>Relative, in the L2 norm, over the cells of the reference.</summary>
    private static double Difference(double[] actual, double[] reference) =>
        Math.Sqrt(reference.Zip(actual, (a, b) => (a - b) * (a - b)).Sum() / reference.Sum(value => value * value));
}
