using Windstream.Science;

namespace Windstream.Tests;

public sealed class SatelliteNameTests
{
    [Theory]
    [InlineData(24, "metopd", "Metop-SG A1")]
    [InlineData(61, "sentinel3a", "SNTNL-3A")]
    [InlineData(68, "sentinel1c", "S1C")]
    [InlineData(280, "swot", "SWOT nadir")]
    [InlineData(423, "oceansat3", "EOS-06")]
    [InlineData(503, "hy2b", "HaiYang-2B")]
    [InlineData(524, "fy3e", "sat524")]
    [InlineData(999, "sat999", "SAT999")]
    public void A_satellite_has_one_name_by_its_number_and_by_any_spelling(int identifier, string name, string spelling) =>
        Assert.Equal((name, name, identifier), (Satellites.Name(identifier), Satellites.Name(spelling), Satellites.Identifier(spelling)));

    [Theory]
    [InlineData("IMOS_SRS_JASON-3_FV02", "jason3")]
    [InlineData("Waves of Sentinel 3B", "sentinel3b")]
    [InlineData("Jason-2 against Jason-3", null)]
    [InlineData("RADS 4.0 pass file", null)]
    public void A_title_names_a_satellite_only_if_it_leaves_no_doubt(string title, string? name) =>
        Assert.Equal(name, Satellites.NamedIn(title));
}
