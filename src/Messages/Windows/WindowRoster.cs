using Windstream.Messages.Entities;

namespace Windstream.Messages.Windows;

/// <summary>
/// The open windows, and the rule that closes them: a window closes when enough later windows of its stream have been
/// opened after it. Counting windows instead of hours needs no clock, lets old data be fed in at any time, and gives a
/// record with a wild time the weight of just one window.
/// </summary>
public sealed class WindowRoster(RosterSnapshot? saved)
{
    private readonly RosterSnapshot _books = saved?.Clone() ?? new();

    public bool Contains(string window) => _books.Windows.Any(entry => entry.Window == window);

    public WindowList All() => new() { Windows = { _books.Windows.Select(entry => entry.Window) }, Counts = { _books.Counts } };

    /// <summary>The same answer however often it is asked, until those windows are forgotten.</summary>
    public WindowList ClosedBy(string window) =>
        new() { Windows = { _books.Windows.Where(entry => entry.ClosedBy == window).Select(entry => entry.Window) } };

    public void Apply(OpenWindow opening)
    {
        var opened = WindowKey.Parse(opening.Window);
        foreach (var entry in _books.Windows.Where(entry => entry.ClosedBy.Length == 0))
        {
            var other = WindowKey.Parse(entry.Window);
            if (other.StreamKey == opened.StreamKey && other.Window.Centre < opened.Window.Centre
                && ++entry.Overtaken >= opening.WindowsKeptOpen && opening.WindowsKeptOpen > 0)
            {
                entry.ClosedBy = opening.Window;
            }
        }

        _books.Windows.Add(new RosterEntry { Window = opening.Window });
    }

    public void Apply(ForgetWindow forgotten)
    {
        _books.Windows.Remove(_books.Windows.First(entry => entry.Window == forgotten.Window));
        _books.Counts.AddAll(forgotten.Counts);
    }

    public RosterSnapshot Save() => _books.Clone();
}
