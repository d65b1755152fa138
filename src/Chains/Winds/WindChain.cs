using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Winds.Files;
using Windstream.Chains.Winds.Passes;
using Windstream.Chains.Winds.Products;
using Windstream.Chains.Winds.Records;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Swaths;
using Windstream.Science.Swaths;
using Windstream.Science.Triplets;

namespace Windstream.Chains.Winds;

/// <summary>Scatterometer blocks to wind products.</summary>
internal sealed class WindChain(
    IOptions<WindSettings> settings, IOptions<PipelineSettings> pipeline, WindRetrievers retrievers, ProductOptions products)
    : IChain
{
    private readonly WindSettings _winds = settings.Value;

    public string Kind => SwathMapping.Kind;

    public Windowing Windowing { get; } = new(pipeline.Value.WindWindowsKeptOpen)
    {
        MarginBefore = SwathMemory.MonitoringPeriod,

        // A block of this window may itself run on past the edge.
        MarginAfter = Segment.SamePass + TimeSpan.FromMinutes(5),
    };

    public IReadOnlyList<string> Emits { get; } = [PassRecords.Kind];

    public TimeSpan ReachBeyondPeriod => products.DerivesPasses ? PassRecords.ReachOfPeriod : TimeSpan.Zero;

    public void Check(InputRecord record) => SwathCheck.Check(record);

    public IWindowState Open(WindowKey key, ByteString? saved) =>
        new SwathWindow(key.Window.Synoptic, saved, _winds.ContextKm, _winds.MonitoringSampleSize)
        {
            KeepsReceivedNodes = products.DerivesPasses,
        };

    public JobOutput Run(Job job, JobContext context)
    {
        var work = WindJob.Parser.ParseFrom(job.Payload);
        var block = SwathMapping.FromMessage(work.Block);
        var earliest = block.Nodes.Min(node => node.Time) - Windowing.MarginBefore - Segment.SamePass;
        var latest = block.Nodes.Max(node => node.Time) + Windowing.MarginAfter;
        var forecasts = retrievers.Forecasts(block.Stream, context.References, earliest, latest);
        var winds = retrievers.For(block.Stream).Retrieve(
            block,
            NodeMapping.FromMessage(work.Context),
            NodeMapping.FromMessage(work.MonitoringSample),
            work.History.Select(NodeMapping.FromMessage),
            forecasts.At);

        var provenance = WindProvenance.Describe(work, winds, retrievers.Describe(block.Stream));
        winds = forecasts.Describe(winds, provenance);
        var product = WindProduct.Build(winds, work.Input.Identity, work.Ordinal, provenance, products.Formats);
        var counts = Count(SwathPadding.Remove(winds));
        var output = products.DerivesPasses ? PassRecords.Emit(work, block, context.Window) : new();
        var warnings = forecasts.Warnings(winds, context.Window.Satellite, context.References)
            .Concat(Warnings(context.Window, counts, product.Files.Count))
            .Append(retrievers.WarningFor(block.Stream));
        return output with { Products = [product], Counts = counts, Warnings = [.. warnings.OfType<string>()] };
    }

    /// <summary>The same retrieval as that of a granule, for a whole pass.</summary>
    internal static PassRetrieval RetrievalOfPasses(WindRetrievers retrievers) => (pass, references, from, to) =>
    {
        var stream = pass.Swath.Stream;
        var forecasts = retrievers.Forecasts(stream, references, from, to);
        var winds = retrievers.For(stream).RetrievePass(pass.Swath, pass.Context, forecasts.At);
        var information = retrievers.Describe(stream);
        return (forecasts.Describe(winds, information), information);
    };

    private static Dictionary<string, long> Count(WindBlock winds)
    {
        var kinds = winds.Cells.CountBy(cell => (HasWind: cell.Selected >= 0, cell.Quality)).ToList();
        return new()
        {
            ["winds"] = Flagged(WindQuality.None, needsWind: true),
            ["winds_without_background"] = Flagged(WindQuality.NoBackground, needsWind: true),
            ["winds_failing_qc"] = Flagged(WindQuality.KnmiQcFails, needsWind: true),
            ["winds_failing_variational_qc"] = Flagged(WindQuality.VariationalQcFails, needsWind: true),
            ["winds_under_monitoring_flag"] = Flagged(WindQuality.MonitoringEvent, needsWind: true),
            ["nodes_with_land"] = Flagged(WindQuality.Land, needsWind: false),
            ["nodes_with_ice"] = Flagged(WindQuality.Ice, needsWind: false),
        };

        long Flagged(WindQuality flag, bool needsWind) =>
            kinds.Where(kind => kind.Key.Quality.HasFlag(flag) && (kind.Key.HasWind || !needsWind)).Sum(kind => kind.Value);
    }

    private static IEnumerable<string> Warnings(WindowKey window, Dictionary<string, long> counts, int files)
    {
        if (counts["winds_under_monitoring_flag"] > 0)
        {
            yield return $"The monitoring flag is raised for {window.Satellite} {window.Instrument}. Do not use those winds; "
                + "the information files give the statistics.";
        }

        if (files == 0)
        {
            yield return $"No format of --format suits {window.Instrument} winds, so they have only their information files.";
        }
    }
}
