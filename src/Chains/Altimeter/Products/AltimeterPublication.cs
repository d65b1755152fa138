using System.Text.Json.Nodes;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Products;
using Windstream.Formats.Tables;
using Windstream.Messages.Altimetry;
using Windstream.Science.Altimetry;
using Windstream.Science.Buoys;
using Windstream.Science.Forecasts;

namespace Windstream.Chains.Altimeter.Products;

/// <summary>What a publication took from the reference data, and by which rules.</summary>
internal sealed record AltimeterReferences(
    CollocationRules Collocation, IReadOnlyList<FieldSource> Fields, BuoyMatchRules Matching, IReadOnlyList<BuoyMatch> Matches,
    IReadOnlyList<string> BuoySources);

/// <summary>One revision of a window's products: its files, and the changes on the topic.</summary>
internal sealed class AltimeterPublication
{
    private readonly WindowProduct _window;
    private readonly WindowAnalysis _analysis;
    private readonly AltimeterReferences _references;
    private readonly TrackWindowState _state;
    private readonly (string Name, Table Table)[] _tables;
    private readonly JsonObject _statistics;

    public AltimeterPublication(WindowProduct window, WindowAnalysis analysis, AltimeterReferences references, TrackWindowState state)
    {
        _window = window;
        _analysis = analysis;
        _references = references;
        _state = state;
        _tables =
        [
            ("flagged", Titled("records with their quality flags", AltimeterTables.Flagged(analysis))),
            ("superobs", Titled("super-observations", AltimeterTables.SuperObservations(analysis.Qc.SuperObservations))),
            ("boxes", Titled("box averages", AltimeterTables.Boxes(analysis.Boxes.Accepted))),
            (BuoyMatchTable.Stem, Titled("super-observations near buoys", BuoyMatchTable.Build(references.Matches).Columns)),
        ];
        Counts = AltimeterStatistics.Counts(analysis, state.CorruptCount, references.Matches.Count);
        _statistics = new()
        {
            ["counts"] = Counts,
            ["model_origin"] = AltimeterStatistics.Origins(analysis.Origins),
            ["against_model"] = AltimeterStatistics.AgainstModel(analysis.Qc.SuperObservations),
            ["against_buoys"] = AltimeterStatistics.AgainstBuoys(references.Matches),
            ["configuration"] = AltimeterConfiguration.ToJson(analysis.Rules, analysis.Grid, references),
        };
    }

    public JsonObject Counts { get; }

    /// <summary>Computed on first use, because a final publication without a topic does not need it.</summary>
    public TopicRevision Topic => field ??= TopicRevision.Between(_state.Published, Parts(), _window.Key, _window.Revision);

    public Product ToProduct()
    {
        var information = _statistics.DeepClone().AsObject();
        information["inputs"] = WindowProduct.Texts(_state.Sources);
        information["forecasts"] = WindowProduct.Texts(_references.Fields.Select(source => source.ToString()));
        information[UsedModels.Key] = UsedModels.Describe(_references.Fields);
        information["buoy_inputs"] = WindowProduct.Texts(_references.BuoySources);
        var files = _tables.SelectMany(table => TableFile.Of(table.Table, table.Name, _window.Formats));
        var records = _analysis.Qc.Records;
        return _window.Build(files, information, Enumerable.Range(0, records.Count).Select(records.Position)) with
        {
            TopicEntries = () => Topic.Entries,
        };
    }

    private IEnumerable<AltimeterUpdate> Parts() => _tables
        .SelectMany(part => part.Name == "superobs" ? TopicParts.SuperObservations(part.Table) : TopicParts.Blocks(part.Name, part.Table))
        .Append(TopicParts.Statistics(_window, _statistics));

    private Table Titled(string title, IEnumerable<TableColumn> columns)
    {
        var origins = AltimeterStatistics.Origins(_analysis.Origins).Select(origin => $"{origin.Key}: {origin.Value}");
        var attributes = _window.Attributes($"Altimeter {title}");
        attributes["qc_profile"] = _analysis.Rules.Profile.ToString().ToLowerInvariant();
        attributes["model_origin"] = string.Join(", ", origins);
        return new(columns) { Attributes = attributes };
    }
}
