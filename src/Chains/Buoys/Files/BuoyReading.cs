using Windstream.Formats;
using Windstream.Formats.Text;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Chains.Buoys.Files;

/// <summary>The result of reading one buoy file. Every report is kept as usable, counted as left out, or listed as a fault.</summary>
internal sealed class BuoyReading
{
    private readonly List<BuoyReport> _reports = [];
    private int _numberedFaults;

    public IReadOnlyList<BuoyReport> Reports => _reports;

    public RowFaults Faults { get; } = new();

    /// <summary>What the user should know about how the file was read.</summary>
    public IReadOnlyList<string> Remarks { get; internal set; } = [];

    /// <summary>The columns or variables that were not read.</summary>
    public IReadOnlyList<UnusedContent> Unused { get; internal set; } = [];

    public int WithoutWindOrWaves { get; private set; }

    /// <summary>Values and positions that the file's own quality flags call bad.</summary>
    public int FlaggedBad { get; internal set; }

    /// <param name="place">Where the report stands in its file, for a fault.</param>
    /// <param name="row">The row of a text table. Without it, faults are numbered as they come.</param>
    internal void Add(BuoyReport report, string place, int? row = null)
    {
        // A failed thermometer or an unset height only makes that value missing; the wind and waves are kept.
        report = report with
        {
            AnemometerHeight = report.AnemometerHeight == 0 ? double.NaN : report.AnemometerHeight,
            AirTemperature = report.AirTemperature is > -80 and < 60 ? report.AirTemperature : double.NaN,
            SeaTemperature = report.SeaTemperature is > -10 and < 50 ? report.SeaTemperature : double.NaN,
        };
        var fault = FaultOf(report);
        if (!report.HasWindOrWaves)
        {
            WithoutWindOrWaves++;
        }
        else if (fault is not null)
        {
            Faults.Add(row ?? _numberedFaults, $"{place}: {fault}");
            if (row is null)
            {
                _numberedFaults++;
            }
        }
        else
        {
            _reports.Add(report with { Position = report.Position with { Longitude = Angles.Wrap180(report.Position.Longitude) } });
        }
    }

    private static string? FaultOf(BuoyReport report)
    {
        if (report.Time == default)
        {
            return "the time is missing";
        }

        return double.IsNaN(report.Position.Latitude + report.Position.Longitude) ? "the position is missing" : report.Fault;
    }
}
