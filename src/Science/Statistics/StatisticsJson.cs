using System.Globalization;
using System.Text.Json.Nodes;

namespace Windstream.Science.Statistics;

/// <summary>How statistics stand in products: the figures for people, and the exact sums for merging.</summary>
public static class StatisticsJson
{
    public static JsonObject ToJson(this RegionalStatistics statistics) =>
        new(Regions.All.Select(region => KeyValuePair.Create(region.Key(), (JsonNode?)statistics[region].ToJson())));

    public static JsonObject ToJson(this PairStatistics statistics)
    {
        var json = new JsonObject { ["count"] = statistics.Count };
        foreach (var (name, value) in statistics.Figures())
        {
            json[name] = Number(value);
        }

        // As text, because JSON readers round numbers of more than 53 bits.
        var (x, y) = (statistics.Observed, statistics.Reference);
        Int128[] sums = [x.Sum, x.SumOfSquares, y.Sum, y.SumOfSquares, statistics.SumOfProducts];
        json["exact_sums"] = string.Join(' ', sums.Select(sum => sum.ToString(CultureInfo.InvariantCulture)));
        return json;
    }

    public static IEnumerable<(string Name, double Value)> Figures(this PairStatistics statistics) =>
    [
        ("mean_observed", statistics.Observed.Mean), ("mean_reference", statistics.Reference.Mean), ("bias", statistics.Bias),
        ("sd_of_differences", statistics.SdOfDifferences), ("scatter_index", statistics.ScatterIndex),
        ("correlation", statistics.Correlation), ("symmetric_slope", statistics.SymmetricSlope),
    ];

    /// <summary>Reads what <see cref="ToJson(PairStatistics)"/> wrote, ready to be merged.</summary>
    public static PairStatistics ReadPair(JsonNode json)
    {
        var count = (long)json["count"]!;
        var sums = Array.ConvertAll(((string)json["exact_sums"]!).Split(' '), sum => Int128.Parse(sum, CultureInfo.InvariantCulture));
        return new(new(count, sums[0], sums[1]), new(count, sums[2], sums[3]), sums[4]);
    }

    /// <summary>Six decimals, or null for a figure that is not defined.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonValue.Create(Math.Round(value, 6) + 0.0) : null;
}
