using Windstream.Engine.References;

namespace Windstream.Tests.Forecasts;

public sealed class ForecastMetricTests
{
    [Fact]
    public void A_wind_speed_counts_for_the_components()
    {
        var valid = DateTime.UnixEpoch.AddHours(1);
        var speed = new ReferenceEntry("1", ForecastFields.Kind, valid, valid, "f.nc", new Dictionary<string, string>
        {
            ["quantity"] = "10si",
        });

        var reach = ForecastMetrics.Newest([speed]).Select(one => $"{one.Tags[0].Value} {one.Value}");

        Assert.Equal(["10si 3600", "10u 3600", "10v 3600"], reach);
    }
}
