using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Chains.Altimeter.Products;
using Windstream.Chains.Altimeter.Records;
using Windstream.Chains.Buoys;
using Windstream.Chains.Buoys.Records;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.References;
using Windstream.Engine.Windows;
using Windstream.Formats.Forecasts;
using Windstream.Messages;
using Windstream.Science.Altimetry;
using Windstream.Science.Buoys;

namespace Windstream.Chains.Altimeter;

/// <summary>Altimeter tracks to flags, super-observations, box averages and buoy matches.</summary>
internal sealed class AltimeterChain(
    IOptions<AltimeterSettings> settings, IOptions<BuoySettings> buoys, IOptions<ForecastOptions> forecasts, ProductOptions products,
    RunPolicy run) : IChain
{
    private static readonly string[] Summarised =
        ["received", "corrupt", "rejected", "waiting", "accepted", "superobs", "boxes", "buoy_matches"];

    private readonly AltimeterSettings _settings = settings.Value;
    private readonly BuoyMatchRules _matching = buoys.Value.Matching;

    public string Kind => TrackMapping.Kind;

    // Three days, because most buoy reports arrive within two (8.7 of the 2018 report).
    public Windowing Windowing { get; } = new(WindowsKeptOpen: 12)
    {
        // Data from after a window shows that its last sequence has ended. An hour is more than any stretch of land.
        MarginAfter = TimeSpan.FromHours(1),
    };

    public bool FollowsReferences => true;

    public void Check(InputRecord record) => TrackCheck.Check(record);

    public IWindowState Open(WindowKey key, ByteString? saved)
    {
        // The run command may share its settings with a service, but data is never late in a run.
        var hours = run.DataCanBeLate ? _settings.LateAfterHours : null;
        return new TrackWindow(key.Window.Synoptic, hours is null ? null : TimeSpan.FromHours(hours.Value), saved);
    }

    public JobOutput Run(Job job, JobContext context)
    {
        var state = TrackWindow.Parse(job.Payload);
        var records = state.Records.ToTrack();
        var window = context.Window.Window.Synoptic;
        var sampler = ForecastFields.Sampler(context.References, window.Start, window.End, forecasts.Value.Order);
        var model = sampler.IsEmpty ? null : new TrackModel(sampler, _settings.Collocation);
        DateTime? seenUntil = job.Final ? null : Micros.ToTime(state.SeenUntilMicros);
        var analysis = WindowAnalysis.Of(records, _settings.RulesFor(context.Window.Satellite), _settings.Boxes, model, seenUntil);

        var (reports, buoySources) = context.References.Buoys(window);
        var matches = BuoyMatcher.Match(
            window, analysis.Qc.SuperObservations, reports,
            (place, time) => model?.At(time, place, besideLand: true) ?? ModelValues.Missing, _matching);
        var references = new AltimeterReferences(
            _settings.Collocation, sampler.Used, _matching, matches, matches.Count == 0 ? [] : buoySources);
        var product = new WindowProduct(context.Window, job.Revision, job.Final, products.Formats) { Family = AltimeterProduct.Family };
        var publication = new AltimeterPublication(product, analysis, references, state);

        var counts = Summarised.ToDictionary(name => $"altimeter_{name}", name => (long)(int)publication.Counts[name]!);
        var droppedName = state.Overflowed ? "altimeter_repeated_or_beyond_capacity" : "altimeter_repeated";
        counts[droppedName] = state.Delivered - records.Count - state.CorruptCount;
        return new()
        {
            Products = [publication.ToProduct()],
            Result = job.Final ? null : publication.Topic.Changes,
            Counts = counts,
            Warnings = [.. AltimeterWarnings.Of(product, state, analysis, sampler), .. UsedModels.Warnings(sampler)],
        };
    }
}
