using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Windstream.Messages;

namespace Windstream.Engine.Observability;

/// <summary>The pipeline's instruments. docs/operations.md lists them under their Prometheus names.</summary>
public static class Metrics
{
    // Station names come from outside, and each one is a time series.
    private const int MaxStations = 200;

    private static readonly ConcurrentDictionary<string, bool> Stations = new();

    private static readonly Counter<long> Records = Telemetry.Meter.CreateCounter<long>(
        "windstream.records", description: "Observation records taken in.");
    private static readonly Counter<long> Products = Telemetry.Meter.CreateCounter<long>(
        "windstream.products", description: "Products and revisions written.");
    private static readonly Histogram<double> Delivery = Telemetry.Seconds(
        "windstream.delivery_delay", "From the last observation of a record to its arrival.");
    private static readonly Histogram<double> Latency = Telemetry.Seconds(
        "windstream.product_latency", "From the arrival of a record to its product.");
    private static readonly Gauge<double> LastArrival =
        Telemetry.Meter.CreateGauge<double>(
            "windstream.last_arrival_timestamp", "s", "When a station's latest record arrived, since 1970.");

    public static Counter<long> Rejects { get; } = Telemetry.Meter.CreateCounter<long>(
        "windstream.rejects", description: "Files, records and jobs refused.");

    public static Counter<long> RecordsLost { get; } =
        Telemetry.Meter.CreateCounter<long>(
            "windstream.records_lost", description: "Records or files that were deleted while they were still needed.");

    public static Counter<long> Retries { get; } =
        Telemetry.Meter.CreateCounter<long>("windstream.retries", description: "Failed attempts to reach a sink or a store.");

    public static Counter<long> JobsSetAside { get; } =
        Telemetry.Meter.CreateCounter<long>("windstream.jobs_set_aside", description: "Jobs that failed at every attempt.");

    /// <summary>A counter must exist at zero for its first step to show as an increase.</summary>
    public static void StartAtZero()
    {
        Rejects.Add(0);
        RecordsLost.Add(0);
        Retries.Add(0);
        JobsSetAside.Add(0);
        Disruption.StartAtZero();
    }

    public static void RecordTaken(InputRecord record)
    {
        var satellite = new KeyValuePair<string, object?>("satellite", record.Satellite);
        var station = Station(record.Station);
        Records.Add(1, satellite, station);
        if (record.ArrivalMicros != 0)
        {
            Delivery.Record(Math.Max(0, (record.ArrivalMicros - record.EndMicros) / 1e6), satellite, station);
            LastArrival.Record(record.ArrivalMicros / 1e6, station);
        }
    }

    public static void RecordWritten(string family, string satellite, string station, DateTime? arrived, DateTime written)
    {
        Products.Add(1, new("family", family), new("satellite", satellite));
        if (arrived is { } time)
        {
            Latency.Record(Math.Max(0, (written - time).TotalSeconds), new("family", family), Station(station));
        }
    }

    private static KeyValuePair<string, object?> Station(string name)
    {
        if (name.Length == 0)
        {
            return new("station", "unknown");
        }

        if (Stations.Count < MaxStations)
        {
            Stations.TryAdd(name, true);
        }

        return new("station", Stations.ContainsKey(name) ? name : "other");
    }
}
