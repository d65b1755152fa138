using System.Text.Json.Nodes;
using Windstream.Science.Altimetry;
using Windstream.Science.Statistics;

namespace Windstream.Sinks.Altimetry;

/// <summary>The parts of statistics.json: the papers' ESF record, the comparison with the model, and the numbers that were used.</summary>
internal static class AltimeterStatistics
{
    public static JsonObject Counts(WindowAnalysis analysis, int buoyMatches)
    {
        var (qc, counts) = (analysis.Qc, new QcCounts(analysis.Qc));
        var accepted = counts.Count(faults => faults.SwhAccepted);
        var json = new JsonObject
        {
            ["received"] = counts.Received,
            ["corrupt"] = qc.Corrupt,
            ["rejected"] = qc.Records.Count - accepted - qc.Waiting,
            ["waiting"] = qc.Waiting,
            ["accepted"] = accepted,
            ["accepted_wind"] = qc.Records.Has(TrackQuantity.WindSpeed) ? counts.Count(faults => faults.WindAccepted) : 0,
            ["general_flags"] = Object(FlagNames.General, flag => (flag.Meaning, counts.Count(faults => faults.Has((GeneralFaults)flag.Value)))),
            ["wave_wind_flags"] = Object(FlagNames.WaveWind, flag => (flag.Meaning, counts.Count(faults => faults.Has((WaveWindFaults)flag.Value)))),
            ["superobs"] = qc.SuperObservations.Count,
            ["boxes"] = analysis.Boxes.Accepted.Count,
            ["boxes_with_too_few_records"] = analysis.Boxes.TooFew,
            ["boxes_too_variable"] = analysis.Boxes.TooVariable,
            ["buoy_matches"] = buoyMatches,
        };
        if (analysis.Rules.Profile == QcProfile.Ers1994)
        {
            json["steps"] = Object(counts.Steps(), step => (step.Step, new JsonObject { ["rejected"] = step.Rejected, ["remaining"] = step.Remaining }));
        }
        else if (analysis.Rules.Profile == QcProfile.Ers2003)
        {
            json["ers2003_flags"] = Object(Ers2003Flags.All, flag => (flag.Name, counts.Count(faults => flag.Value(faults) != 0)));
        }

        return json;
    }

    /// <summary>Super-observations against the model, by region. A quantity without any pair is left out.</summary>
    public static JsonObject AgainstModel(IReadOnlyList<SuperObservation> rows)
    {
        (string Name, Func<SuperObservation, (double, double)> Pair)[] quantities =
        [
            ("swh", row => (row.Swh.Mean, row.Model.Swh)),
            ("wind_speed", row => (row.WindSpeed.Mean, row.Model.WindSpeed)),
            ("band2_swh", row => (row.Band2Swh.Mean, row.Model.Swh)),
            ("water_vapour", row => (row.WaterVapour.Mean, row.Model.WaterVapour)),
            ("wet_correction", row => (row.WetCorrection.Mean, row.Model.WetCorrection)),
        ];
        var json = new JsonObject();
        foreach (var (name, pair) in quantities)
        {
            var statistics = new RegionalStatistics();
            foreach (var row in rows)
            {
                var (observed, model) = pair(row);
                statistics.Add(row.Position.Latitude, observed, model);
            }

            if (statistics[Region.Globe].Count > 0)
            {
                json[name] = statistics.ToJson();
            }
        }

        return json;
    }

    public static JsonObject Configuration(QcRules rules, BoxGrid grid) => new()
    {
        ["profile"] = rules.Profile.ToString().ToLowerInvariant(),
        ["max_sequence"] = rules.MaxSequence,
        ["min_sequence"] = rules.MinSequence,
        ["min_swh"] = rules.MinSwh,
        ["max_swh"] = rules.MaxSwh,
        ["min_wind_speed"] = rules.MinWindSpeed,
        ["max_wind_speed"] = rules.MaxWindSpeed,
        ["max_peakiness"] = rules.MaxPeakiness,
        ["max_range_sd"] = rules.MaxRangeSd,
        ["max_range_sd_per_swh"] = rules.MaxRangeSdPerSwh,
        ["max_gap_seconds"] = rules.MaxGapSeconds,
        ["max_jump"] = rules.MaxJump,
        ["max_ice_fraction"] = rules.Strict.ModelIce ? rules.Strict.MaxIceFraction : null,
        ["max_water_vapour_sd"] = rules.Strict.TightSpread ? rules.Strict.MaxWaterVapourSd : null,
        ["max_wet_correction_sd"] = rules.Strict.TightSpread ? rules.Strict.MaxWetCorrectionSd : null,
        ["max_band2_swh_sd"] = rules.Strict.TightSpread ? rules.Strict.MaxBand2SwhSd : null,
        ["max_backscatter_difference"] = rules.Strict.BandDifference ? rules.Strict.MaxBackscatterDifference : null,
        ["box_size"] = grid.Size,
        ["box_origin_latitude"] = grid.OriginLatitude,
        ["box_origin_longitude"] = grid.OriginLongitude,
        ["box_min_count"] = grid.MinCount,
    };

    private static JsonObject Object<T>(IEnumerable<T> items, Func<T, (string Name, JsonNode Value)> member) =>
        new(items.Select(member).Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Value)));
}
