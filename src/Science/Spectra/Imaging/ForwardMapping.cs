using System.Numerics;

namespace Windstream.Science.Spectra.Imaging;

/// <summary>
/// The closed nonlinear transform from a wave spectrum to the SAR image spectrum (Hasselmann and Hasselmann, 1991).
/// Waves are given on the grid in m⁴, at the wavenumber that they travel along. One instance serves one thread.
/// </summary>
public sealed class ForwardMapping
{
    private readonly WavenumberGrid _grid;
    private readonly double[] _velocityGain, _backscatterGain, _crossReal, _crossImaginary, _imageGain;
    private readonly double[] _velocity, _backscatter, _real, _imaginary;

    public ForwardMapping(WavenumberGrid grid, SarGeometry geometry)
    {
        (_grid, Beta, Transfer) = (grid, geometry.RangeOverSpeed, new(geometry));
        (_velocityGain, _backscatterGain, _crossReal, _crossImaginary, _imageGain) = (Field(), Field(), Field(), Field(), Field());
        (_velocity, _backscatter, _real, _imaginary) = (Field(), Field(), Field(), Field());
        var area = grid.Step * grid.Step;
        foreach (var cell in grid.Waves)
        {
            var (wavenumber, look) = (grid.Magnitude[cell], grid.Range(cell));
            var (backscatter, velocity) = (Transfer.Backscatter(wavenumber, look), Transfer.Velocity(wavenumber, look));
            var cross = backscatter * Complex.Conjugate(velocity) * area;
            (_velocityGain[cell], _backscatterGain[cell]) = (Power(velocity) * area, Power(backscatter) * area);
            (_crossReal[cell], _crossImaginary[cell]) = (cross.Real, cross.Imaginary);
            _imageGain[cell] = Power(backscatter - new Complex(0, grid.Azimuth(cell) * Beta) * velocity) / 2;
        }

        double[] Field() => new double[grid.CellCount];
        static double Power(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
    }

    /// <summary>Slant range over platform speed, in s.</summary>
    public double Beta { get; }

    public TransferFunctions Transfer { get; }

    /// <summary>Of the waves on the grid, in m²/s².</summary>
    public double VelocityVariance(double[] waves)
    {
        var variance = 0.0;
        for (var cell = 0; cell < waves.Length; cell++)
        {
            variance += waves[cell] * _velocityGain[cell];
        }

        return variance;
    }

    /// <summary>|TS|² / 2: what waves in a cell add to the image there and at -k, before the azimuth smearing.</summary>
    public double LinearGain(int cell) => _imageGain[cell];

    /// <summary>The loss that a velocity variance causes at an azimuth wavenumber.</summary>
    public double Smearing(double azimuth, double velocityVariance) => Math.Exp(-azimuth * azimuth * Beta * Beta * velocityVariance);

    /// <summary>The first term of the transform's series (eq. 56), in m².</summary>
    public double[] QuasiLinear(double[] waves, double subgridVariance)
    {
        var variance = VelocityVariance(waves) + subgridVariance;
        return [.. _grid.Opposite.Select((opposite, cell) =>
            Smearing(_grid.Azimuth(cell), variance) * (_imageGain[cell] * waves[cell] + _imageGain[opposite] * waves[opposite]))];
    }

    /// <summary>Writes the image spectrum, in m².</summary>
    /// <param name="subgridVariance">The velocity variance of waves too short for the grid. They smear the image, and are not seen.</param>
    public void Map(double[] waves, double subgridVariance, double[] image)
    {
        var size = _grid.Size;
        Covariances(waves);

        // Rows end where the short waves have smeared everything out, and before the exponentials become subnormal.
        var decay = _grid.Step * _grid.Step * Beta * Beta * Math.Max(subgridVariance / 14, _velocity[0] / 150);
        var rows = (int)Math.Min(size / 2, 1 + Math.Sqrt(1 / decay));
        SumAlongTrack(rows, image);

        _grid.Fourier.Transpose(_real);
        _grid.Fourier.Transpose(_imaginary);
        _grid.Fourier.TransformColumns(_real, _imaginary);
        Array.Clear(image);
        for (var row = 0; row < rows; row++)
        {
            // dr / (2π)² is 1 / (size dk)².
            var scale = Smearing(row * _grid.Step, subgridVariance) / (_grid.CellCount * _grid.Step * _grid.Step);
            for (var column = 0; column < size; column++)
            {
                // The transform has the sign e^(+i k r), so its result belongs to the opposite range wavenumber.
                image[_grid.CellAt(row, -column)] = image[_grid.CellAt(-row, column)] = Math.Max(0, scale * _real[column * size + row]);
            }
        }

        image[0] = 0;
    }

    /// <summary>Leaves fv, fR and fRv in the velocity, backscatter and real fields.</summary>
    private void Covariances(double[] waves)
    {
        var opposites = _grid.Opposite;
        for (var cell = 0; cell < waves.Length; cell++)
        {
            // Even spectra have real transforms, so two share one complex transform.
            var opposite = opposites[cell];
            _velocity[cell] = (waves[cell] * _velocityGain[cell] + waves[opposite] * _velocityGain[opposite]) / 2;
            _backscatter[cell] = (waves[cell] * _backscatterGain[cell] + waves[opposite] * _backscatterGain[opposite]) / 2;
            (_real[cell], _imaginary[cell]) = (waves[cell] * _crossReal[cell], waves[cell] * _crossImaginary[cell]);
        }

        _grid.Fourier.TransformBothWays(_velocity, _backscatter);
        _grid.Fourier.TransformBothWays(_real, _imaginary);
        _grid.Fourier.Transpose(_velocity);
        _grid.Fourier.Transpose(_backscatter);
        _grid.Fourier.Transpose(_real);
    }

    /// <summary>
    /// For each azimuth wavenumber, sums the integrand over the azimuth lag, into the real and imaginary fields.
    /// The integrand at -r is the conjugate of that at r, so half of the lags are enough.
    /// </summary>
    private void SumAlongTrack(int rows, double[] cross)
    {
        var (size, q1) = (_grid.Size, _grid.Step * Beta);
        _real.CopyTo(cross, 0);
        Array.Clear(_real);
        Array.Clear(_imaginary);

        // With q = n q1 the integrand is e^(n² a) (constant + i n linear + n² quadratic). The exponential follows by two products a row.
        var terms = new double[6 * size];
        Span<Vector<double>> exponential = Term(0), ratio = Term(1), ratioStep = Term(2), constant = Term(3), linear = Term(4), quadratic = Term(5);
        for (var lag = 0; lag <= size / 2; lag++)
        {
            for (var column = 0; column < size; column++)
            {
                var cell = lag * size + column;
                var (ahead, behind) = (q1 * (cross[cell] - cross[0]), q1 * (cross[_grid.Opposite[cell]] - cross[0]));
                var first = Math.Exp(q1 * q1 * (_velocity[cell] - _velocity[0]));
                terms[column] = lag == 0 || lag == size / 2 ? 1 : 2;
                (terms[size + column], terms[2 * size + column]) = (first, first * first);
                (terms[3 * size + column], terms[4 * size + column], terms[5 * size + column]) = (1 + _backscatter[cell], ahead - behind, ahead * behind);
            }

            for (var row = 0; row < rows; row++)
            {
                var turn = _grid.Fourier.Turns[row * lag & (size - 1)];
                Vector<double> sin = new(turn.Sin), cos = new(turn.Cos), n = new(row), nSquared = new(row * row);
                Span<Vector<double>> real = ColumnFourier.Row(_real, row, size), imaginary = ColumnFourier.Row(_imaginary, row, size);
                for (var i = 0; i < real.Length; i++)
                {
                    var (even, odd) = (exponential[i] * (constant[i] + nSquared * quadratic[i]), exponential[i] * n * linear[i]);
                    real[i] += even * cos + odd * sin;
                    imaginary[i] += odd * cos - even * sin;
                    exponential[i] *= ratio[i];
                    ratio[i] *= ratioStep[i];
                }
            }
        }

        Span<Vector<double>> Term(int index) => ColumnFourier.Row(terms, index, size);
    }
}
