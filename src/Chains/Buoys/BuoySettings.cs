using System.ComponentModel;
using Windstream.Science.Buoys;

namespace Windstream.Chains.Buoys;

public sealed record BuoySettings
{
    [Description("A table with the columns station, lat, lon and anemometer_height. One beside the buoy files is found without this.")]
    public string Stations { get; init; } = "";

    [Description("What a variable of buoy NetCDF holds, as NAME=QUANTITY or NAME=QUANTITY,UNIT, such as FF=wind_speed,knots.")]
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    [Description("How altimeters are matched with buoys.")]
    public BuoyMatchRules Matching { get; init; } = new();
}
