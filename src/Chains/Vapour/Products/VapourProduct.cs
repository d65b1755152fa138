using System.Text.Json.Nodes;
using Windstream.Chains.Altimeter.Records;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Spectra.Records;
using Windstream.Chains.Vapour.Records;
using Windstream.Chains.Winds.Products;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Formats.Tables;
using Windstream.Messages;
using Windstream.Messages.Vapour;
using Windstream.Science.Forecasts;
using Windstream.Science.Statistics;
using Windstream.Science.Vapour;

namespace Windstream.Chains.Vapour.Products;

/// <summary>A window's water vapour product: the accepted boxes beside the model (Envisat report, III.2, step 7).</summary>
internal static class VapourProduct
{
    public const string Family = VapourMapping.Kind;
    /// <summary>Under 900 kB.</summary>
    private const int BoxesInPart = 25_000;

    /// <param name="forecasts">The model fields that were used.</param>
    public static Product Build(
        WindowProduct window, VapourPublication publication, IReadOnlyList<VapourSuperObservation> boxes, VapourOptions options,
        IReadOnlyList<FieldSource> forecasts)
    {
        var statistics = new RegionalStatistics();
        foreach (var box in boxes)
        {
            statistics.Add(box.Position.Latitude, box.Mean, box.Model);
        }

        var means = boxes.Aggregate(default(Moments), (moments, box) => moments.Add(box.Mean));
        var information = new JsonObject
        {
            ["counts"] = Counts(publication, boxes),
            ["mean_of_superobs"] = StatisticsJson.Number(means.Mean),
            ["against_model"] = new JsonObject { ["water_vapour"] = statistics.ToJson() },
            ["pixels_against_own_model"] = JsonNode.Parse(publication.Pixels.AgainstModelJson),
            ["configuration"] = WindowProduct.Configuration(
                options with
                {
                    BoxDegrees = (double)publication.BoxSteps / VapourPixels.StepsPerDegree,
                    ClearSkyOnly = publication.ClearSkyOnly,
                }),
            ["inputs"] = WindowProduct.Texts(publication.Sources),
            ["forecasts"] = WindowProduct.Texts(forecasts.Select(field => field.ToString())),
            [UsedModels.Key] = UsedModels.Describe(forecasts),
        };
        var files = window.Table("superobs", "Imager water vapour super-observations", TableOf(boxes));
        var product = window.Build(files, information, boxes.Select(box => box.Position));
        return product with { TopicEntries = () => Updates(window, boxes) };
    }

    private static JsonObject Counts(VapourPublication publication, IReadOnlyList<VapourSuperObservation> boxes)
    {
        var pixels = publication.Pixels;
        return new()
        {
            ["received"] = pixels.Received,
            ["missing_or_zero"] = pixels.Missing,
            ["impossible"] = pixels.Impossible,
            ["cloudy"] = pixels.Cloudy,
            ["valid"] = new PixelCounts(pixels.Received, pixels.Missing, pixels.Impossible, pixels.Cloudy).Valid,
            ["accepted"] = boxes.Sum(box => (long)box.Count),
            ["boxes"] = publication.Verdicts.Sum(),
            ["boxes_too_few_pixels"] = publication.Verdicts[(int)BoxVerdict.TooFewPixels],
            ["boxes_too_dry"] = publication.Verdicts[(int)BoxVerdict.TooDry],
            ["boxes_too_variable"] = publication.Verdicts[(int)BoxVerdict.TooVariable],
            ["boxes_left_out"] = publication.LeftOut,
            ["superobs"] = (long)boxes.Count,
            ["collocated"] = boxes.LongCount(box => !double.IsNaN(box.Model)),
        };
    }

    private static TableColumn[] TableOf(IReadOnlyList<VapourSuperObservation> boxes)
    {
        NumberColumn Number(string name, string units, string meaning, Func<VapourSuperObservation, double> value) =>
            new(name, [.. boxes.Select(value)], 4) { Units = units, LongName = meaning };

        return
        [
            new TimeColumn("time", [.. boxes.Select(box => box.Time)]) { LongName = "mean time of the pixels" },
            Number("lat", "degrees_north", "mean latitude of the pixels", box => box.Position.Latitude) with { StandardName = "latitude" },
            Number(
                "lon", "degrees_east", "mean longitude of the pixels", box => box.Position.Longitude) with { StandardName = "longitude" },
            new IntegerColumn("count", [.. boxes.Select(box => box.Count)]) { Units = "1", LongName = "number of pixels" },
            Number("water_vapour", "kg m-2", "total column water vapour", box => box.Mean) with
            {
                StandardName = "atmosphere_mass_content_of_water_vapor",
            },
            Number("water_vapour_sd", "kg m-2", "standard deviation of the pixels", box => box.Sd),
            Number("model_water_vapour", "kg m-2", "model's total column water vapour", box => box.Model),
        ];
    }

    private static IEnumerable<TopicEntry> Updates(WindowProduct window, IReadOnlyList<VapourSuperObservation> boxes)
    {
        var key = window.Key;
        var parts = boxes.Chunk(BoxesInPart).DefaultIfEmpty([]).ToList();
        return parts.Select((part, index) => new TopicEntry($"{key.Satellite}/{key.Window.Name}/{index}", new VapourUpdate
        {
            Satellite = key.Satellite,
            WindowStartMicros = Micros.From(key.Window.Start),
            Revision = window.Revision,
            Final = window.Final,
            Part = (uint)index,
            PartCount = (uint)parts.Count,
            Superobs = part.ToMessage(key.Window.Start),
        }));
    }
}
