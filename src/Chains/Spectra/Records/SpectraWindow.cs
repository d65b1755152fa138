using Google.Protobuf;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Spectra;
using Windstream.Science.Windows;

namespace Windstream.Chains.Spectra.Records;

/// <summary>
/// The imagettes of one window and their reports. An imagette has at most one job running, so results cannot arrive out of
/// order, and a burst of reference data causes only one more job for it.
/// </summary>
internal sealed class SpectraWindow : IWindowState
{
    /// <summary>Wave mode gives at most 1,500 in six hours.</summary>
    public const int Capacity = 5000;

    private const int SlotsInJob = 16;
    private const int PublicationBytes = 7_800_000;

    private readonly SynopticWindow _window;
    private readonly SortedDictionary<string, ImagetteSlot> _slots = new(StringComparer.Ordinal);
    private readonly InputNames _sources;
    private long _beyondCapacity;

    // Reports are numbered as they come, and the topic gets those above the number of the last publication.
    private long _changes;
    private long _publishedChanges;

    public SpectraWindow(SynopticWindow window, ByteString? saved)
    {
        var state = saved is null ? new() { Version = ImagetteMapping.Version } : SpectraWindowState.Parser.ParseFrom(saved);
        ImagetteMapping.CheckVersion(state.Version);
        _window = window;
        _sources = new(state.Sources);
        _changes = state.Changes;
        _publishedChanges = state.PublishedChanges;
        _beyondCapacity = state.BeyondCapacity;
        foreach (var slot in state.Slots)
        {
            _slots[slot.Key] = slot;
        }
    }

    public WindowEffects Accept(InputRecord record, string identity)
    {
        var imagette = SarImagette.Parser.ParseFrom(record.Payload);
        if (!_window.Contains(Micros.ToTime(imagette.TimeMicros)))
        {
            return WindowEffects.None;
        }

        var key = ImagetteSlots.KeyOf(imagette);
        if (!_slots.TryGetValue(key, out var slot))
        {
            if (_slots.Count == Capacity)
            {
                _beyondCapacity++;
                return new() { Revised = true };
            }

            slot = new() { Key = key };
            _slots[key] = slot;
        }

        var isNewName = _sources.Add(record.Source);
        var taken = slot.Offer(imagette);
        slot.Changed |= taken;
        return new()
        {
            Jobs = Start([slot]),
            Revised = taken || isNewName,
            Counts = new Dictionary<string, long> { ["spectra_records"] = 1 },
        };
    }

    public WindowEffects Confirm(Job job, JobResult result)
    {
        if (job.HasRevision)
        {
            return WindowEffects.None;
        }

        var reports = ImagetteReports.Parser.ParseFrom(result.Payload).Reports;
        foreach (var report in reports)
        {
            _slots[report.Key].Report = report;
            _changes++;
            _slots[report.Key].ReportedAt = _changes;
        }

        var done = SpectraJob.Parser.ParseFrom(job.Payload).Slots.Select(slot => _slots[slot.Key]).ToList();
        done.ForEach(slot => slot.Busy = false);
        return new() { Jobs = Start(done), Revised = reports.Count > 0 };
    }

    public WindowEffects Refresh()
    {
        foreach (var slot in _slots.Values)
        {
            slot.Refreshed = true;
        }

        return new() { Jobs = Start(_slots.Values) };
    }

    public WindowEffects Close() => WindowEffects.None;

    public IMessage Publish(bool final)
    {
        // All jobs have ended by now, so one that is still marked has failed. The next reference data tries it again.
        foreach (var slot in _slots.Values.Where(slot => slot.Busy))
        {
            slot.Busy = false;
            slot.Changed = true;
        }

        var reported = _slots.Values.Where(slot => slot.Report is not null).ToList();
        var models = new InputNames([]);
        var modelNames = new SortedSet<string>(StringComparer.Ordinal);
        var publication = new SpectraPublication
        {
            Sources = { _sources.Sorted },
            Failed = _slots.Count - reported.Count,
            BeyondCapacity = _beyondCapacity,
        };
        foreach (var (index, slot) in reported.Index())
        {
            publication.Reports.Add(slot.Report.Clone());
            if (publication.Reports[index].Model is { } model)
            {
                models.Add(model.Source);
                modelNames.Add(model.Model);
                model.Source = "";
                model.Model = "";
            }

            if (slot.ReportedAt > _publishedChanges)
            {
                publication.Changed.Add((uint)index);
            }
        }

        _publishedChanges = _changes;
        LeaveOutSpectraBeyondLimit(publication);
        publication.ModelSources.AddRange(models.Sorted);
        publication.Models.AddRange(modelNames.Where(name => name.Length > 0));
        return new SpectraJob { Version = ImagetteMapping.Version, Publication = publication };
    }

    public IMessage Save() => new SpectraWindowState
    {
        Version = ImagetteMapping.Version,
        Slots = { _slots.Values.Select(slot => slot.Clone()) },
        Sources = { _sources.Sorted },
        Changes = _changes,
        PublishedChanges = _publishedChanges,
        BeyondCapacity = _beyondCapacity,
    };

    /// <summary>The limit leaves room for the longest lists of names, so that names cannot change what the files hold.</summary>
    private static void LeaveOutSpectraBeyondLimit(SpectraPublication publication)
    {
        var excess = publication.Reports.Sum(report => report.CalculateSize() + 8) - (PublicationBytes - 2 * InputNames.MostBytes);
        for (var index = publication.Reports.Count - 1; excess > 0 && index >= 0; index--)
        {
            foreach (var figures in publication.Reports[index].Spectra)
            {
                excess -= figures.CalculateSize();
                figures.RootDeltas.Clear();
                excess += figures.CalculateSize();
            }

            publication.SpectraLeftOut++;
        }
    }

    private static List<IMessage> Start(IEnumerable<ImagetteSlot> slots) =>
    [
        .. slots.Where(slot => !slot.Busy && (slot.Changed || slot.Refreshed)).Select(Claim).Chunk(SlotsInJob)
            .Select(chunk => new SpectraJob { Version = ImagetteMapping.Version, Slots = { chunk } }),
    ];

    /// <summary>
    /// Marks a slot as busy, and gives the copy that goes into its job. If only the reference data is new, the copy names the model
    /// spectrum of the last report, so that the job can skip the analysis when it finds the same one.
    /// </summary>
    private static ImagetteSlot Claim(ImagetteSlot slot)
    {
        var known = slot.Changed || slot.Report is null ? null : new ImagetteReport { Model = slot.Report.Model };
        slot.Busy = true;
        slot.Changed = false;
        slot.Refreshed = false;
        return new() { Key = slot.Key, Image = slot.Image, Level2 = slot.Level2, Report = known };
    }
}
