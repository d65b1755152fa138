using Windstream.Science.Spectra.Imaging;

namespace Windstream.Science.Spectra.Inversion;

/// <summary>
/// The inner loop of the MPI scheme. It lowers the three-term cost from one first guess: each step is solved with the
/// quasi-linear mapping, and judged with the nonlinear one.
/// </summary>
internal sealed class SpectrumFit(SeaImager imager, ObservedImage observed, InversionOptions options)
{
    /// <summary>The short waves' velocity variance may change by this factor from one first guess.</summary>
    private const double ShortWaveLimit = 2;

    private readonly double[] _guess = new double[imager.Grid.CellCount], _step = new double[imager.Grid.CellCount];
    private readonly double _weight = options.FirstGuessWeight * observed.Peak * observed.Peak;
    private Estimate _best = new(imager.Grid.CellCount), _trial = new(imager.Grid.CellCount);
    private double _floor, _guessSubgrid;

    public double Cost => _best.Cost;

    /// <summary>The simulated image spectrum of the best fit.</summary>
    public double[] Image => _best.Image;

    /// <summary>What the cut-off term has added to the velocity variance of the short waves.</summary>
    public double AddedVariance => _best.Subgrid - _guessSubgrid;

    public void Start(WaveSpectrum firstGuess)
    {
        _best.Subgrid = _guessSubgrid = imager.ToSquare(firstGuess, _guess);
        _floor = options.FirstGuessFloor * _guess.Max() + double.Epsilon;
        _guess.CopyTo(_best.Waves, 0);
        _guess.CopyTo(_trial.Waves, 0);
        Evaluate(_best);
    }

    /// <returns>False when it is unstable: even a quarter of a step raises the cost by more than the tolerance.</returns>
    public bool Iterate()
    {
        for (var iteration = 0; iteration < options.Iterations; iteration++)
        {
            var before = _best.Cost;
            var subgridStep = CutOffStep();
            SolvePairs(subgridStep);
            for (var length = 1.0; length >= 0.25; length /= 2)
            {
                Try(length, subgridStep);
                if (_trial.Cost < before * (1 + options.Tolerance))
                {
                    break;
                }
            }

            if (!(_trial.Cost < before))
            {
                return _trial.Cost < before * (1 + options.Tolerance) + 1e-3;
            }

            (_best, _trial) = (_trial, _best);
            if (before - _best.Cost < options.Tolerance * before)
            {
                break;
            }
        }

        return true;
    }

    /// <summary>The first guess with the fitted change of the waves that the radar sees.</summary>
    public WaveSpectrum Result(WaveSpectrum firstGuess)
    {
        for (var cell = 0; cell < _step.Length; cell++)
        {
            _step[cell] = _best.Waves[cell] - _guess[cell];
        }

        return imager.WithChange(firstGuess, _step);
    }

    private static double Square(double value) => value * value;

    /// <summary>The squared cut-off wavelength grows with the velocity variance, so their relative changes are taken as equal.</summary>
    private double CutOffStep()
    {
        if (double.IsNaN(_best.CutOff) || options.CutOffWeight == 0)
        {
            return 0;
        }

        var variance = imager.Mapping.VelocityVariance(_best.Waves) + _best.Subgrid;
        var wanted = variance * (Square(_best.CutOff / observed.CutOff) - 1) * options.CutOffWeight / (options.CutOffWeight + _best.Cost);
        return Math.Clamp(_best.Subgrid + wanted, _guessSubgrid / ShortWaveLimit, _guessSubgrid * ShortWaveLimit) - _best.Subgrid;
    }

    /// <summary>The image at k depends on the waves at k and -k. The first guess shares the residual between the two.</summary>
    private void SolvePairs(double subgridStep)
    {
        var (grid, mapping, waves) = (imager.Grid, imager.Mapping, _best.Waves);
        var variance = mapping.VelocityVariance(waves) + _best.Subgrid + subgridStep;
        var (row, smearing, extraSmearing) = (-1, 0.0, 0.0);
        foreach (var cell in observed.Cells)
        {
            if (cell / grid.Size != row)
            {
                row = cell / grid.Size;
                (smearing, extraSmearing) = (mapping.Smearing(row * grid.Step, variance), mapping.Smearing(row * grid.Step, Math.Max(subgridStep, -variance / 4)));
            }

            var opposite = grid.Opposite[cell];
            var (gain, oppositeGain) = (smearing * mapping.LinearGain(cell), smearing * mapping.LinearGain(opposite));
            var (freedom, oppositeFreedom) = (Square(_floor + _guess[cell]), Square(_floor + _guess[opposite]));
            var residual = observed.Values[cell] - _best.Image[cell] * extraSmearing
                + gain * (waves[cell] - _guess[cell]) + oppositeGain * (waves[opposite] - _guess[opposite]);
            var multiplier = residual / (_weight + gain * gain * freedom + oppositeGain * oppositeGain * oppositeFreedom);
            _step[cell] = Math.Max(0, _guess[cell] + gain * freedom * multiplier) - waves[cell];
            _step[opposite] = Math.Max(0, _guess[opposite] + oppositeGain * oppositeFreedom * multiplier) - waves[opposite];
        }
    }

    private void Try(double length, double subgridStep)
    {
        foreach (var cell in observed.Cells)
        {
            var opposite = imager.Grid.Opposite[cell];
            _trial.Waves[cell] = _best.Waves[cell] + length * _step[cell];
            _trial.Waves[opposite] = _best.Waves[opposite] + length * _step[opposite];
        }

        _trial.Subgrid = _best.Subgrid + length * subgridStep;
        Evaluate(_trial);
    }

    private void Evaluate(Estimate estimate)
    {
        imager.Mapping.Map(estimate.Waves, estimate.Subgrid, estimate.Image);
        var departure = 0.0;
        foreach (var cell in observed.Cells)
        {
            departure += Departure(cell) + Departure(imager.Grid.Opposite[cell]);
        }

        estimate.CutOff = observed.CutOffOf(estimate.Image);
        var ratio = double.IsNaN(estimate.CutOff) ? 0 : Math.Min(estimate.CutOff, observed.CutOff) / Math.Max(estimate.CutOff, observed.CutOff);
        estimate.Cost = observed.Misfit(estimate.Image) + _weight * departure / observed.Power + options.CutOffWeight * Square(1 - ratio * ratio);

        double Departure(int cell) => Square((estimate.Waves[cell] - _guess[cell]) / (_floor + _guess[cell]));
    }

    private sealed class Estimate(int cells)
    {
        public double[] Waves { get; } = new double[cells];

        public double[] Image { get; } = new double[cells];

        public double Subgrid { get; set; }

        public double CutOff { get; set; }

        public double Cost { get; set; }
    }
}
