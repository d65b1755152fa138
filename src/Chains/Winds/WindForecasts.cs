using System.Text.Json.Nodes;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Science.Forecasts;
using Windstream.Science.Swaths;
using Windstream.Science.Winds.ModelFunctions;

namespace Windstream.Chains.Winds;

/// <summary>What the forecasts give to one job of winds, and the record of it. One thread uses it at a time.</summary>
internal sealed class WindForecasts
{
    /// <summary>The background was the model wind that the observations carry, whose kind they do not state.</summary>
    private const string FromInput = "input";

    private const string NoBackground = "none";

    private readonly ModelSampler _fields;
    private readonly SurroundingsSampler _surroundings;
    private readonly WindSettings _settings;

    // While all nodes get one kind, as they mostly do, none has to be sampled again to tell its kind.
    private WindKind? _firstKind;
    private bool _hasSeveralKinds;

    public WindForecasts(ModelSampler fields, SwathStream stream, ModelFunction model, WindSettings settings)
    {
        var isFixedRadius = settings.LandScreening.Equals("80km", StringComparison.OrdinalIgnoreCase);
        var screening = isFixedRadius ? LandScreening.Within80Km : LandScreening.Footprint;
        _fields = fields;
        _surroundings = new(_fields, stream, Preference(settings.Background, model), screening);
        _settings = settings;
    }

    public Surroundings At(SwathNode node)
    {
        var (surroundings, kind) = _surroundings.At(node);
        if (!surroundings.Wind.IsMissing)
        {
            _firstKind ??= kind;
            _hasSeveralKinds |= kind != _firstKind;
        }

        return surroundings;
    }

    /// <summary>Notes in the winds and in their information file what has been used. It is called after the retrieval.</summary>
    public WindBlock Describe(WindBlock winds, JsonObject information)
    {
        var kinds = string.Join(", ", KindsIn(winds));
        var used = _fields.Used;
        information["forecasts"] = new JsonArray([.. used.Select(Describe)]);
        information[UsedModels.Key] = UsedModels.Describe(used);
        information["background"] = kinds;
        information["forecast_settings"] = new JsonObject
        {
            [nameof(WindSettings.Background)] = _settings.Background.ToLowerInvariant(),
            [nameof(WindSettings.LandScreening)] = _settings.LandScreening.ToLowerInvariant(),
        };
        var models = used.Where(field => field.Header.Quantity.IsWind()).Select(field => field.Header.Producer).Distinct();
        var names = string.Join(", ", models.Order(StringComparer.Ordinal));
        return winds with { BackgroundKinds = kinds, BackgroundModels = names.Length > 0 ? names : null };
    }

    /// <summary>Why winds have no background, judged at the first and the last of them, and any doubt about the fields used.</summary>
    public IEnumerable<string> Warnings(WindBlock winds, string satellite, IReferences references)
    {
        var without = winds.Swath.Nodes
            .Where((_, i) => winds.Cells[i].Selected >= 0 && winds.Cells[i].Quality.HasFlag(WindQuality.NoBackground)).ToList();
        if (without.Count == 0)
        {
            return UsedModels.Warnings(_fields);
        }

        var causes = new[] { without[0], without[^1] }
            .Select(node => _fields.WhyNoWind(node.Time, node.Position) ?? ForecastFields.WhyNoWinds(references)).Distinct();
        return UsedModels.Warnings(_fields).Prepend(
            $"Some {satellite} winds have no model wind as background, so their directions may be reversed by 180 degrees. "
            + $"They are flagged. The cause: {string.Join("; ", causes)}. "
            + "Give a forecast that covers them, with --model or through ingest.");
    }

    // After the kind that is asked for come the others, the most like it first.
    private static WindKind[] Preference(string setting, ModelFunction model) => setting.ToLowerInvariant() switch
    {
        "newest" => [],
        "neutral" => [WindKind.Neutral, WindKind.StressEquivalent, WindKind.Real],
        "stress-equivalent" => [WindKind.StressEquivalent, WindKind.Neutral, WindKind.Real],
        "real" => [WindKind.Real, WindKind.Neutral, WindKind.StressEquivalent],
        _ => Preference(model.IsForNeutralWind ? "stress-equivalent" : "real", model),
    };

    private static JsonObject Describe(FieldSource field)
    {
        var description = new JsonObject
        {
            ["source"] = field.Source,
            ["model"] = field.Header.Producer,
            ["quantity"] = field.Header.Quantity.ShortName(),
            ["run"] = InformationFile.Iso(field.Header.Run),
            ["valid"] = InformationFile.Iso(field.Header.Valid),
        };
        if (field.Header.Quantity.IsWind())
        {
            description["kind"] = field.Header.WindKind.Name();
        }

        return description;
    }

    /// <summary>The commonest first. Cells without a wind count only in a block that has no wind at all.</summary>
    private IEnumerable<string> KindsIn(WindBlock winds)
    {
        var hasWinds = Array.Exists(winds.Cells, cell => cell.Selected >= 0);
        var counts = Enumerable.Range(0, winds.Cells.Length)
            .Where(i => hasWinds ? winds.Cells[i].Selected >= 0 : !winds.Cells[i].Background.IsMissing)
            .CountBy(i => KindAt(winds.Swath.Nodes[i], winds.Cells[i]));
        return counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => count.Key).DefaultIfEmpty(NoBackground);
    }

    private string KindAt(in SwathNode node, in WindCell cell)
    {
        if (cell.Background.IsMissing)
        {
            return NoBackground;
        }

        if (_firstKind is { } onlyKind && !_hasSeveralKinds && cell.Background != node.ModelWind)
        {
            return onlyKind.Name();
        }

        var (wind, kind) = _surroundings.Background(node);
        return wind == cell.Background ? kind.Name() : FromInput;
    }
}
