using Windstream.Formats.Tables;
using Windstream.Messages;
using Windstream.Messages.Spectra;
using Windstream.Science.Geography;
using Windstream.Science.Spectra;
using Windstream.Science.Spectra.Inversion;

namespace Windstream.Sinks.Spectra;

/// <summary>The columns of <c>parameters</c> and <c>partitions</c>.</summary>
internal static class ParameterTables
{
    /// <summary>A row for each spectrum of an imagette, and one without figures for an image spectrum that was not inverted.</summary>
    public static IEnumerable<TableColumn> Parameters(IEnumerable<ImagetteReport> reports)
    {
        var rows = reports.Index().SelectMany(imagette => Enum.GetValues<SpectrumSource>()
            .Select(source => (Source: source, Row: new Row(imagette.Index, imagette.Item, imagette.Item.Of(source))))
            .Where(row => row.Row.Figures is not null || (row.Source == SpectrumSource.Inverted && imagette.Item.Inversion is not null))).ToList();
        var plain = rows.ConvertAll(row => row.Row);
        var inversions = rows.ConvertAll(row => row.Source == SpectrumSource.Inverted ? row.Row.Report.Inversion : null);
        var reasons = rows.Select((row, i) => inversions[i]?.Reason ?? (row.Source < SpectrumSource.Inverted ? row.Row.Report.Level2Reason : "")).ToArray();
        var models = plain.ConvertAll(row => row.Report.Model);
        return
        [
            .. Place(plain),
            new TextColumn("source", [.. rows.Select(row => WindowProduct.Snake(row.Source))]) { LongName = "spectrum that the row describes" },
            .. Figures(plain),
            new IntegerColumn("quality", [.. reasons.Select((reason, i) => (int?)inversions[i]?.Jqual ?? (reason.Length == 0 ? 0 : (int)InversionQuality.NotInverted))])
            {
                LongName = "JQUAL of an inversion; otherwise 0 if accepted and 4 if not",
                FlagValues = Codes<InversionQuality>(),
            },
            new IntegerColumn("jfl300", [.. inversions.Select(inversion => (int?)inversion?.Jfl300 ?? IntegerColumn.Missing)])
            {
                LongName = "check that stopped the inversion",
                FlagValues = Codes<SarCheck>(),
            },
            new TextColumn("reason", reasons) { LongName = "why the spectrum is missing or not accepted" },
            .. Details(plain),
            Number("cut_off", "m", "azimuth cut-off wavelength", 1, plain.Select(row => (float?)row.Report.CutOff)),
            Number("cost", "1", "cost of the inversion", 4, inversions.Select(inversion => inversion?.Cost)),
            Number("signal_to_noise", "dB", "signal-to-noise ratio of the image spectrum", 1, inversions.Select(inversion => inversion?.SignalToNoise)),
            Number("first_guess_correlation", "1", "correlation of the first guess's image spectrum with the observed one", 4,
                inversions.Select(inversion => inversion?.FirstGuessCorrelation)),
            Number("correlation", "1", "correlation of the best fit's image spectrum with the observed one", 4, inversions.Select(inversion => inversion?.Correlation)),
            Number("model_distance", "km", "distance to the model spectrum", 1, models.Select(model => model?.DistanceKm)),
            Number("model_time_offset", "s", "time of the model spectrum minus that of the imagette", 0,
                plain.Select(row => (row.Report.Model?.TimeMicros - row.Report.TimeMicros) / 1e6f)),
            .. WaveParameters.BandStarts.Select((start, band) => Number(
                WaveParameters.BandName(start), "m", $"equivalent wave height of periods from {start} to {start + WaveParameters.BandSeconds} s", 4,
                plain.Select(row => row.Figures?.BandHeights[band]))),
        ];
    }

    public static IEnumerable<TableColumn> Partitions(IEnumerable<ImagetteReport> reports)
    {
        var rows = reports.SelectMany((report, index) => report.Partitions.Select(figures => new Row(index, report, figures))).ToList();
        return
        [
            .. Place(rows),
            new IntegerColumn("partition", [.. rows.Select(row => (int)row.Figures!.Source)]) { LongName = "the Level 2 product's wave system, from 1" },
            .. Figures(rows),
            .. Details(rows),
        ];
    }

    private static TableColumn[] Place(List<Row> rows) =>
    [
        new TimeColumn("time", [.. rows.Select(row => Micros.ToTime(row.Report.TimeMicros))]) { LongName = "time of the imagette" },
        new NumberColumn("lat", [.. rows.Select(row => row.Report.Latitude)], 5) { Units = "degrees_north", LongName = "latitude", StandardName = "latitude" },
        new NumberColumn("lon", [.. rows.Select(row => row.Report.Longitude)], 5) { Units = "degrees_east", LongName = "longitude", StandardName = "longitude" },
    ];

    private static TableColumn[] Figures(List<Row> rows) =>
    [
        Number("swh", "m", "significant wave height", 4, rows.Select(row => row.Figures?.Swh)) with { StandardName = "sea_surface_wave_significant_height" },
        Number("mean_period", "s", "mean wave period m(-1)/m(0)", 4, rows.Select(row => row.Figures?.MeanPeriod)),
        Number("mean_direction", "degree", "mean direction that the waves come from", 2,
            rows.Select(row => (float?)Angles.Wrap360(Math.Round(row.Figures?.MeanDirection ?? double.NaN, 2)))) with { StandardName = "sea_surface_wave_from_direction" },
        Number("spread", "degree", "directional spread", 2, rows.Select(row => row.Figures?.Spread)),
        Number("peakedness", "1", "Goda's peakedness factor", 4, rows.Select(row => row.Figures?.Peakedness)),
    ];

    private static TableColumn[] Details(List<Row> rows) =>
    [
        new IntegerColumn("imagette", [.. rows.Select(row => row.Imagette)]) { LongName = "index of the imagette in the window, from 0" },
        Number("zero_crossing_period", "s", "mean wave period sqrt(m(0)/m(2))", 4, rows.Select(row => row.Figures?.ZeroCrossingPeriod)),
    ];

    private static NumberColumn Number(string name, string units, string meaning, int decimals, IEnumerable<float?> values) =>
        new(name, [.. values.Select(value => value ?? double.NaN)], decimals) { Units = units, LongName = meaning };

    private static (int, string)[] Codes<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(code => ((int)(object)code, WindowProduct.Snake(code)))];

    private sealed record Row(int Imagette, ImagetteReport Report, SpectrumFigures? Figures);
}
