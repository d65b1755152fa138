using System.Diagnostics.Metrics;
using Windstream.Engine.Observability;
using Windstream.Science.Forecasts;

namespace Windstream.Engine.References;

/// <summary>Says how far the forecasts reach, so that an alert can come before winds lose their background.</summary>
public static class ForecastMetrics
{
    public static void Observe(ReferenceStore store) => Telemetry.Meter.CreateObservableGauge(
        "windstream.forecast_valid_timestamp", () => Newest(store.Entries), "s",
        "The latest valid time of a forecast quantity, since 1970.");

    /// <summary>The land-sea mask is left out, because it is valid at all times.</summary>
    public static IEnumerable<Measurement<double>> Newest(IEnumerable<ReferenceEntry> entries) =>
        from entry in entries
        where entry.Kind == ForecastFields.Kind
        let quantity = ModelQuantities.FromShortName(entry.Labels.GetValueOrDefault("quantity"))
        where quantity is not (null or ModelQuantity.LandSeaMask)
        from served in Served(quantity.GetValueOrDefault())
        group entry.End by served into valid
        select new Measurement<double>(
            (valid.Max() - DateTime.UnixEpoch).TotalSeconds, new KeyValuePair<string, object?>("quantity", valid.Key.ShortName()));

    // Speed and direction serve in place of the components, which alerts watch.
    private static ModelQuantity[] Served(ModelQuantity quantity) =>
        quantity == ModelQuantity.WindSpeed ? [quantity, ModelQuantity.WindU, ModelQuantity.WindV] : [quantity];
}
