using System.ComponentModel;
using Windstream.Host.Configuration;
using Windstream.Science.Buoys;

namespace Windstream.Host.Buoys;

[SettingsSection("Buoys")]
public sealed record BuoySettings
{
    [Description("A table with the columns station, lat, lon and anemometer_height. One beside the buoy files is found without this.")]
    public string Stations { get; init; } = "";

    [Description("How altimeters are matched with buoys.")]
    public BuoyMatchRules Matching { get; init; } = new();
}
