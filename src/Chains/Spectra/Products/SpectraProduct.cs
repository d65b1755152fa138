using System.Globalization;
using System.Text.Json.Nodes;
using Windstream.Chains.Altimeter.Products;
using Windstream.Chains.Common.Products;
using Windstream.Chains.Spectra.Records;
using Windstream.Chains.Winds.Products;
using Windstream.Engine.Products;
using Windstream.Formats;
using Windstream.Messages.Spectra;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;
using Windstream.Science.Spectra.Inversion;
using Windstream.Science.Statistics;

namespace Windstream.Chains.Spectra.Products;

/// <summary>A window's SAR products.</summary>
internal static class SpectraProduct
{
    public const string Family = ImagetteMapping.Kind;
    private static readonly (string Name, Func<SpectrumFigures, double> Value)[] Compared =
    [
        ("swh", figures => figures.Swh), ("mean_period", figures => figures.MeanPeriod),
        ("mean_direction", figures => figures.MeanDirection),
        ("spread", figures => figures.Spread), ("peakedness", figures => figures.Peakedness),
    ];

    public static Product Build(WindowProduct window, SpectraPublication publication, JsonObject configuration)
    {
        var reports = publication.Reports;
        List<ProductFile> files =
            [.. window.Table("parameters", "Integrated parameters of SAR and model wave spectra", ParameterTables.Parameters(reports))];
        if (reports.Any(report => report.Partitions.Count > 0))
        {
            files.AddRange(window.Table("partitions", "Wave systems of Level 2 SAR spectra", ParameterTables.Partitions(reports)));
        }

        if (window.Formats.HasFlag(ProductFormats.NetCdf))
        {
            files.Add(new("spectra.nc", SpectraFile.Encode(reports, window.Attributes("SAR and model wave spectra"))));
        }

        var information = new JsonObject
        {
            ["counts"] = Counts(publication),
            ["level2_against_model"] = AgainstModel(
                reports.Where(IsAcceptedLevel2), SpectrumSource.Level2Resolved, SpectrumSource.ModelResolved),
            ["inverted_against_model"] = AgainstModel(
                reports.Where(report => report.Inversion?.Jqual <= (uint)InversionQuality.Good),
                SpectrumSource.Inverted,
                SpectrumSource.Model),
            ["configuration"] = configuration,
            ["inputs"] = WindowProduct.Texts(publication.Sources),
            ["forecasts"] = WindowProduct.Texts(publication.ModelSources),
            [UsedModels.Key] = UsedModels.Describe(publication.Models.Select(model => (model, "spectra"))),
        };
        return window.Build(files, information, reports.Select(report => new GeoPoint(report.Latitude, report.Longitude))) with
        {
            TopicEntries = () => publication.Changed.Select(index => reports[(int)index])
                .Select(report => new TopicEntry($"{window.Key.Satellite}/{report.Key}", report)),
        };
    }

    private static bool IsAcceptedLevel2(ImagetteReport report) =>
        report.Of(SpectrumSource.Level2) is not null && report.Level2Reason.Length == 0;

    private static JsonObject Counts(SpectraPublication publication)
    {
        var reports = publication.Reports;
        var inversions = reports.Select(report => report.Inversion).OfType<InversionFigures>().ToList();
        return new()
        {
            ["imagettes"] = reports.Count + publication.Failed + publication.BeyondCapacity,
            ["collocated"] = reports.LongCount(report => report.Model is not null),
            ["level2"] = reports.LongCount(report => report.Of(SpectrumSource.Level2) is not null),
            ["level2_accepted"] = reports.LongCount(IsAcceptedLevel2),
            ["level1b"] = (long)inversions.Count,
            ["inverted"] = inversions.LongCount(inversion => inversion.Jqual < (uint)InversionQuality.NotInverted),
            ["failed"] = publication.Failed,
            ["beyond_capacity"] = publication.BeyondCapacity,
            ["spectra_left_out"] = publication.SpectraLeftOut,
            ["jqual"] = ByCode<InversionQuality>(inversions.Select(inversion => inversion.Jqual)),
            ["jfl300"] = ByCode<SarCheck>(inversions.Select(inversion => inversion.Jfl300)),
        };
    }

    private static JsonObject ByCode<T>(IEnumerable<uint> codes)
        where T : struct, Enum
    {
        var counts = new JsonObject();
        foreach (var known in Enum.GetValues<T>().Select(member => (int)(object)member))
        {
            counts.Add(known.ToString(CultureInfo.InvariantCulture), codes.Count(code => code == known));
        }

        return counts;
    }

    private static JsonObject AgainstModel(IEnumerable<ImagetteReport> reports, SpectrumSource observed, SpectrumSource model)
    {
        var json = new JsonObject();
        foreach (var (name, valueOf) in Compared)
        {
            var statistics = new RegionalStatistics();
            foreach (var report in reports.Where(report => report.Of(observed) is not null && report.Of(model) is not null))
            {
                var value = valueOf(report.Of(observed)!);
                var reference = valueOf(report.Of(model)!);
                if (name == "mean_direction")
                {
                    // Keep the difference within 180 degrees, also across north.
                    value = reference + Angles.Wrap180(value - reference);
                }

                statistics.Add(report.Latitude, value, reference);
            }

            json.Add(name, statistics.ToJson());
        }

        return json;
    }
}
