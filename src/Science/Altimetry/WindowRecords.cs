using Windstream.Science.Windows;

namespace Windstream.Science.Altimetry;

/// <summary>
/// The distinct records of one window. A delayed dump can shift every sequence after it, so all are kept until the window closes.
/// </summary>
public sealed class WindowRecords(SynopticWindow window)
{
    /// <summary>Four complete deliveries that differ. The earliest stay, so which they are does not depend on the order of arrival.</summary>
    public const int Capacity = 86_400;

    private readonly List<Track> _unmerged = [];
    private Track _merged = Track.Empty;
    private int _unmergedCount;

    /// <summary>The latest time in any batch, which may be beyond the window.</summary>
    public DateTime SeenUntil { get; set; } = window.Start;

    public bool Overflowed { get; set; }

    public bool IsEmpty => _merged.Count + _unmergedCount == 0;

    /// <summary>Whether a sequence of this window could still be open when the data has come this far.</summary>
    public bool MayGrowAt(DateTime seenUntil) => seenUntil <= window.End.AddSeconds(QcLimits.LongestGapSeconds);

    /// <returns>How many of the records belong to this window.</returns>
    public int Add(Track batch)
    {
        var (start, end) = (window.Start, window.End);
        SeenUntil = batch.Times.Append(SeenUntil).Max();
        var own = batch.Where(i => batch.Times[i] >= start && batch.Times[i] < end);
        if (own.Count > 0)
        {
            _unmerged.Add(own);
            _unmergedCount += own.Count;
        }

        if (_unmergedCount > Capacity / 2)
        {
            Merged();
        }

        return own.Count;
    }

    /// <summary>In <see cref="TrackOrder"/>.</summary>
    public Track Merged()
    {
        if (_unmerged.Count > 0)
        {
            var all = TrackOrder.Merge(_merged.Count == 0 ? _unmerged : [_merged, .. _unmerged]);
            Overflowed |= all.Count > Capacity;
            (_merged, _unmergedCount) = (all.Count > Capacity ? all.Slice(..Capacity) : all, 0);
            _unmerged.Clear();
        }

        return _merged;
    }
}
