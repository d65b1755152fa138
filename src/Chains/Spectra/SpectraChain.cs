using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Spectra.Products;
using Windstream.Chains.Spectra.Records;
using Windstream.Engine.Chains;
using Windstream.Engine.Windows;
using Windstream.Formats.Forecasts;
using Windstream.Messages;
using Windstream.Messages.Spectra;
using Windstream.Science.Spectra;

namespace Windstream.Chains.Spectra;

/// <summary>SAR wave mode imagettes to inverted spectra and integrated parameters, beside the wave model's.</summary>
internal sealed class SpectraChain(IOptions<SpectraSettings> settings, IOptions<ForecastOptions> forecasts, ProductOptions products)
    : IChain
{
    private static readonly string[] Summarised = ["imagettes", "collocated", "level2_accepted", "inverted"];

    private readonly SpectraSettings _settings = settings.Value;

    public string Kind => ImagetteMapping.Kind;

    // One day, which is long enough for the model's analysis to arrive.
    public Windowing Windowing { get; } = new(WindowsKeptOpen: 4);

    public bool FollowsReferences => true;

    public void Check(InputRecord record) => ImagetteMapping.Check(record);

    public IWindowState Open(WindowKey key, ByteString? saved) => new SpectraWindow(key.Window.Synoptic, saved);

    public JobOutput Run(Job job, JobContext context)
    {
        var work = SpectraJob.Parser.ParseFrom(job.Payload);
        ImagetteMapping.CheckVersion(work.Version);
        if (work.Publication is { } publication)
        {
            return Publish(publication, new(context.Window, job.Revision, job.Final, products.Formats));
        }

        var search = new ModelSpectraSearch(
            context.References, _settings.MaximumKm, TimeSpan.FromHours(_settings.MaximumHours), forecasts.Value.Order);
        return new()
        {
            Result = new ImagetteReports { Reports = { work.Slots.Select(slot => Analyse(slot, search)).OfType<ImagetteReport>() } },
        };
    }

    /// <returns>Null if the model spectrum is the same as in the last report, which then stays.</returns>
    private ImagetteReport? Analyse(ImagetteSlot slot, ModelSpectraSearch search)
    {
        var observation = slot.ToObservation();
        var model = search.Nearest(observation.Time, observation.Position);
        if (slot.Report is { } known && Equals(known.Model, model?.Choice))
        {
            return null;
        }

        var analysis = ImagetteAnalysis.Of(observation, model?.Spectrum, _settings.Inversion);
        return analysis.ToReport(slot.Key, observation, model?.Choice);
    }

    private JobOutput Publish(SpectraPublication publication, WindowProduct window)
    {
        var configuration = WindowProduct.Configuration(new { _settings.MaximumKm, _settings.MaximumHours, _settings.Inversion });
        var product = SpectraProduct.Build(window, publication, configuration);
        return new()
        {
            Products = [product],
            Counts = Summarised.ToDictionary(name => $"spectra_{name}", name => (long)product.Information["counts"]![name]!),
            Warnings = [.. Warnings(publication, window)],
        };
    }

    private IEnumerable<string> Warnings(SpectraPublication publication, WindowProduct window)
    {
        if (window.FormatWarning is { } noTables)
        {
            yield return noTables;
        }

        if (window.Final && publication.Reports.Any(report => report.Model is null))
        {
            yield return $"Some SAR spectra of {window.Key.Satellite} have no model spectrum at sea within {_settings.MaximumKm} km and "
                + $"{_settings.MaximumHours} h, so they were not inverted or compared. "
                + "Give ERA5, ECMWF or WAVEWATCH III spectra with --model.";
        }

        if (publication.BeyondCapacity > 0)
        {
            yield return $"{window.Key} has more than {SpectraWindow.Capacity} imagettes, and the later ones were left out.";
        }

        if (publication.SpectraLeftOut > 0)
        {
            yield return $"{window.Key} has too many imagettes for one file: the last have parameters, but no spectra.";
        }
    }
}
