using Windstream.Science.Spectra.Imaging;

namespace Windstream.Science.Spectra.Inversion;

/// <summary>From an image spectrum and a model's first guess to a wave spectrum, with the checks of the 2003 report, Appendix B.</summary>
public sealed class MpiInversion(InversionOptions options)
{
    /// <param name="model">Null when there is none for the time and place.</param>
    public InversionResult Invert(ImageSpectrum image, SarGeometry geometry, WaveSpectrum? model)
    {
        if (GeometryChecks.Check(geometry, image.Kind) is not SarCheck.Passed and var fault)
        {
            return new(InversionQuality.NotInverted, fault);
        }

        var grid = WavenumberGrid.Of(options.GridSize, options.GridSpacing);
        var observed = new ObservedImage(image, geometry, grid, options.CutOffLevel);
        var result = model is null ? new(InversionQuality.NotInverted, SarCheck.NoFirstGuess)
            : model.Height < options.MinimumHeight ? new(InversionQuality.NotInverted, SarCheck.FirstGuessTooLow)
            : observed.SignalToNoise < options.MinimumSignalToNoise ? new(InversionQuality.NotInverted, SarCheck.ObservationTooNoisy)
            : Fit(new(grid, geometry, model.Frequencies, model.Directions), observed, model);
        return result with { SignalToNoise = Math.Max(-99, observed.SignalToNoise), CutOff = Math.Tau / observed.CutOff };
    }

    /// <summary>Scales the waves from 0.13 Hz up, and fully from 0.2 Hz, until the sea has a given velocity variance.</summary>
    private static WaveSpectrum WithVelocityVariance(WaveSpectrum sea, double variance, TransferFunctions transfer)
    {
        var shortWaves = sea.Density.Select((value, bin) => value * Math.Clamp((sea.Frequencies[bin / sea.Directions.Count] - 0.13) / 0.07, 0, 1)).ToArray();
        var available = transfer.VelocityVariance(sea with { Density = shortWaves });
        var change = available > 0 ? Math.Clamp((variance - transfer.VelocityVariance(sea)) / available, -0.75, 3) : 0;
        return sea with { Density = [.. sea.Density.Zip(shortWaves, (all, part) => all + change * part)] };
    }

    private InversionResult Fit(SeaImager imager, ObservedImage observed, WaveSpectrum model)
    {
        var (fit, transfer) = (new SpectrumFit(imager, observed, options), imager.Mapping.Transfer);
        fit.Start(model);
        if (observed.SignalToNoiseOf(fit.Image) < options.MinimumSignalToNoise)
        {
            return new(InversionQuality.NotInverted, SarCheck.FirstGuessTooNoisy);
        }

        var best = new InversionResult(InversionQuality.NoCutOffAdjustment) { FirstGuessCorrelation = observed.Correlation(fit.Image) };
        if (double.IsNaN(observed.CutOff))
        {
            return best;
        }

        var (systems, firstGuess) = (new WaveSystems(model, options.EnergyRestraint), model);
        for (var round = 1; ; round++)
        {
            var stable = fit.Iterate();
            var seen = fit.Result(firstGuess);
            var variance = transfer.VelocityVariance(seen) + fit.AddedVariance;
            var converged = fit.Cost > best.Cost * (1 - options.Tolerance);
            if (!(fit.Cost >= best.Cost))
            {
                var spectrum = WithVelocityVariance(seen, variance, transfer);
                var quality = Judge(fit, observed, spectrum, stable);
                var usable = quality < InversionQuality.NotInverted;
                best = best with { Quality = quality, Cost = fit.Cost, Correlation = observed.Correlation(fit.Image), Spectrum = usable ? spectrum : null };
            }

            if (converged || round == options.Rounds || best.Quality is InversionQuality.WavesTooLow or InversionQuality.SimulationTooNoisy)
            {
                return best;
            }

            firstGuess = WithVelocityVariance(systems.Adjust(firstGuess, seen), variance, transfer);
            fit.Start(firstGuess);
        }
    }

    private InversionQuality Judge(SpectrumFit fit, ObservedImage observed, WaveSpectrum spectrum, bool stable) =>
        !(spectrum.Height >= options.MinimumHeight) ? InversionQuality.WavesTooLow
        : observed.SignalToNoiseOf(fit.Image) < options.MinimumSignalToNoise ? InversionQuality.SimulationTooNoisy
        : observed.CutOffOf(fit.Image) / observed.CutOff is not (>= 0.5 and <= 2) ? InversionQuality.NoCutOffAdjustment
        : !stable ? InversionQuality.Unstable
        : fit.Cost switch { < 0.1 => InversionQuality.Excellent, <= 0.5 => InversionQuality.Good, _ => InversionQuality.Questionable };
}
