using Google.Protobuf;
using Windstream.Formats;
using Windstream.Host.Altimetry;
using Windstream.Host.Configuration;
using Windstream.Messages;
using Windstream.Messages.Altimetry;
using Windstream.Messages.Windows;
using Windstream.Science.Altimetry;
using Windstream.Sinks.Altimetry;

namespace Windstream.Host.Chains;

/// <summary>Altimeter tracks to flags, super-observations, box averages and buoy matches.</summary>
public sealed class AltimeterChain(Settings settings) : IChain
{
    private static readonly string[] Summarised = ["received", "corrupt", "rejected", "waiting", "accepted", "superobs", "boxes", "buoy_matches"];

    private readonly AltimeterSettings _settings = settings.Get<AltimeterSettings>();

    public string Kind => TrackMapping.Kind;

    /// <summary>Data from after a window shows that its last sequence has ended. An hour is more than any stretch of land.</summary>
    public TimeSpan MarginAfter => TimeSpan.FromHours(1);

    /// <summary>Three days, because most buoy reports arrive within two (8.7 of the 2018 report).</summary>
    public int WindowsKeptOpen => 12;

    public bool FollowsReferences => true;

    public void Check(InputRecord record) => TrackCheck.Check(record);

    public IWindowState Open(WindowKey key, ByteString? saved) =>
        new TrackWindow(key.Window, _settings.LateAfterHours is { } hours ? TimeSpan.FromHours(hours) : null, saved);

    public JobOutput Run(Job job, JobContext context)
    {
        var state = TrackWindow.Parse(job.Payload);
        var records = state.Records.ToTrack();
        var analysis = WindowAnalysis.Of(
            records, _settings.RulesFor(context.Window.Satellite), _settings.Boxes, null, job.Final ? null : Micros.ToTime(state.SeenUntilMicros));
        var publication = new AltimeterPublication(context.Window, analysis, state, job.Revision, job.Final);

        var counts = Summarised.ToDictionary(name => $"altimeter_{name}", name => (long)(int)publication.Counts[name]!);
        counts[state.Overflowed ? "altimeter_repeated_or_beyond_capacity" : "altimeter_repeated"] = state.Delivered - records.Count;
        return new()
        {
            Products = [publication.ToProduct(context.Formats)],
            Result = job.Final ? null : publication.Topic.Changes,
            Counts = counts,
            Warnings = [.. Warnings(context, state, analysis.Qc)],
        };
    }

    private static IEnumerable<string> Warnings(JobContext context, TrackWindowState state, QcResult qc)
    {
        if ((context.Formats & (ProductFormats.NetCdf | ProductFormats.Csv | ProductFormats.Parquet)) == 0)
        {
            yield return "The altimeter tables were not written, only statistics.json: add netcdf, csv or parquet to --format.";
        }

        if (state.Overflowed)
        {
            yield return $"{context.Window} has more than {WindowRecords.Capacity} distinct records, and the later ones were left out.";
        }

        if (qc.Faults.Length > 100 && qc.Faults.Count(faults => faults.Has(GeneralFaults.DoubleObservation)) > 0.9 * qc.Faults.Length)
        {
            yield return $"Nearly all records of {context.Window.Satellite} are under 0.25 s apart, and so flagged as duplicates. The procedure is for 1 Hz data.";
        }
    }
}
