using System.Text.Json.Nodes;
using Windstream.Formats;
using Windstream.Formats.Buoys;
using Windstream.Formats.Tables;
using Windstream.Messages.Altimetry;
using Windstream.Messages.Windows;
using Windstream.Science.Altimetry;
using Windstream.Science.Buoys;
using Windstream.Science.Forecasts;
using Windstream.Science.Geography;

namespace Windstream.Sinks.Altimetry;

/// <summary>What a publication took from the reference data, and by which rules.</summary>
public sealed record AltimeterReferences(
    CollocationRules Collocation, IReadOnlyList<FieldSource> Fields, BuoyMatchRules Matching, IReadOnlyList<BuoyMatch> Matches, IReadOnlyList<string> BuoySources);

/// <summary>One revision of a window's products: its files, and the changes on the topic.</summary>
public sealed class AltimeterPublication
{
    private const int FormatVersion = 1;

    private readonly WindowKey _key;
    private readonly WindowAnalysis _analysis;
    private readonly AltimeterReferences _references;
    private readonly TrackWindowState _state;
    private readonly (long Number, bool Final) _revision;
    private readonly (string Name, Table Table)[] _tables;
    private readonly JsonObject _statistics;

    public AltimeterPublication(WindowKey key, WindowAnalysis analysis, AltimeterReferences references, TrackWindowState state, long revision, bool final)
    {
        (_key, _analysis, _references, _state, _revision) = (key, analysis, references, state, (revision, final));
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
            ["format_version"] = FormatVersion,
            ["satellite"] = key.Satellite,
            ["window"] = key.Window.Name,
            ["final"] = final,
            ["counts"] = Counts,
            ["model_origin"] = AltimeterStatistics.Origins(analysis.Origins),
            ["against_model"] = AltimeterStatistics.AgainstModel(analysis.Qc.SuperObservations),
            ["against_buoys"] = AltimeterStatistics.AgainstBuoys(references.Matches),
            ["configuration"] = AltimeterConfiguration.ToJson(analysis.Rules, analysis.Grid, references),
        };
    }

    public JsonObject Counts { get; }

    /// <summary>Worked out when it is first asked for, which a final publication without a topic never does.</summary>
    public TopicRevision Topic => field ??= TopicRevision.Between(_state.Published, Parts(), _key, _revision.Number);

    public Product ToProduct(ProductFormats formats)
    {
        var information = _statistics.DeepClone().AsObject();
        information["inputs"] = Texts(_state.Sources);
        information["forecasts"] = Texts(_references.Fields.Select(source => source.ToString()));
        information["buoy_inputs"] = Texts(_references.BuoySources);
        var records = _analysis.Qc.Records;
        return new()
        {
            Identity = $"altimeter-{_key.Satellite}-{_key.Window.Name}",
            Family = "altimeter",
            Satellite = _key.Satellite,
            Folder = $"altimeter/{_key.Satellite}/{_key.Window.Name}",
            Files = [.. _tables.SelectMany(table => ProductFile.Of(table.Table, table.Name, formats))],
            InformationName = "statistics.json",
            Information = information,
            Start = _key.Window.Start,
            End = _key.Window.End,
            Area = GeoBox.Around(Enumerable.Range(0, records.Count).Select(records.Position)),
            Revision = _revision.Number,
            Final = _revision.Final,
            TopicEntries = () => Topic.Entries,
        };
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private IEnumerable<AltimeterUpdate> Parts() => _tables
        .SelectMany(table => table.Name == "superobs" ? TopicParts.SuperObservations(table.Table) : TopicParts.Blocks(table.Name, table.Table))
        .Append(new() { Part = "statistics", StatisticsJson = _statistics.ToJsonString() });

    private Table Titled(string title, IEnumerable<TableColumn> columns) => new(columns)
    {
        Attributes = new Dictionary<string, string>
        {
            ["title"] = $"Altimeter {title}",
            ["source"] = "Windstream",
            ["platform"] = _key.Satellite,
            ["window"] = _key.Window.Name,
            ["status"] = _revision.Final ? "final" : "provisional",
            ["qc_profile"] = _analysis.Rules.Profile.ToString().ToLowerInvariant(),
            ["model_origin"] = string.Join(", ", AltimeterStatistics.Origins(_analysis.Origins).Select(origin => $"{origin.Key}: {origin.Value}")),
            ["format_version"] = $"{FormatVersion}",
        },
    };
}
