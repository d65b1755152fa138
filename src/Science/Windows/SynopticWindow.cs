using System.Globalization;

namespace Windstream.Science.Windows;

/// <summary>Six hours around a synoptic time: from 3 h before, inclusive, to 3 h after, exclusive. All times are UTC.</summary>
public readonly record struct SynopticWindow(DateTime Centre)
{
    private const string NameFormat = "yyyyMMddHHmm";

    public static TimeSpan Length { get; } = TimeSpan.FromHours(6);

    public DateTime Start => Centre - Length / 2;

    public DateTime End => Centre + Length / 2;

    public string Name => Centre.ToString(NameFormat, CultureInfo.InvariantCulture);

    public SynopticWindow Next => new(Centre + Length);

    public static SynopticWindow Of(DateTime time) =>
        new(new DateTime((time.Ticks + Length.Ticks / 2) / Length.Ticks * Length.Ticks, DateTimeKind.Utc));

    public static SynopticWindow Parse(string name) =>
        Of(DateTime.ParseExact(name, NameFormat, CultureInfo.InvariantCulture));

    /// <summary>Every window that holds a moment of the span, both ends included.</summary>
    public static IEnumerable<SynopticWindow> Covering(DateTime first, DateTime last)
    {
        for (var window = Of(first); window.Start <= last; window = window.Next)
        {
            yield return window;
        }
    }

    public bool Contains(DateTime time) => time >= Start && time < End;
}
