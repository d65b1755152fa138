using Windstream.Engine.Decoding;
using Windstream.Science.Altimetry;

namespace Windstream.Tests.Altimeter;

/// <summary>Along-track NetCDF as the databases write it. All of it is made up.</summary>
public sealed class PlainTrackTests
{
    [Fact]
    public void A_file_of_rads_gives_its_mission_waves_and_winds()
    {
        var records = TrackInputs.Records(SharedData.PathOf("cases/altimeter-plain-netcdf/rads.nc"));

        Assert.Equal("jason3", Assert.Single(records).Satellite);
        Assert.Equal(Enumerable.Repeat(2.0, 20), records.Joined()[TrackQuantity.Swh]);
        Assert.Equal(Enumerable.Repeat(8.0, 20), records.Joined()[TrackQuantity.WindSpeed]);
    }

    [Fact]
    public void A_file_of_aodn_gives_its_calibrated_values_without_the_bad_ones()
    {
        using var folder = new TempFolder();
        var path = Made(folder, """
            dimensions: TIME = 3;
            variables: double TIME(TIME); TIME:units = "days since 1985-01-01 00:00:00 UTC";
                float LATITUDE(TIME), LONGITUDE(TIME), SWH_KU(TIME), SWH_KU_CAL(TIME), WSPD_CAL(TIME);
                byte SWH_KU_quality_control(TIME); :title = "HY-2B altimeter wave and wind data";
            data: TIME = 14000, 14000.0000116, 14000.0000232; LATITUDE = -30, -30.05, -30.1; LONGITUDE = 200, 200, 200;
                SWH_KU = 1, 1, 1; SWH_KU_CAL = 2, 3, 4; WSPD_CAL = 8, 8, 8; SWH_KU_quality_control = 1, 4, 2;
            """);

        var records = TrackInputs.Records(path);

        Assert.Equal("hy2b", Assert.Single(records).Satellite);
        Assert.Equal([2, double.NaN, 4], records.Joined()[TrackQuantity.Swh]);
    }

    [Theory]
    [InlineData("0, 1", "track")]
    [InlineData("0, 3600", "buoys")]
    public void The_speed_over_the_ground_tells_a_track_from_a_buoy(string seconds, string kind)
    {
        using var folder = new TempFolder();
        var path = Made(folder, $"""
            dimensions: time = 2;
            variables: double time(time); time:units = "seconds since 2024-01-01"; float lat(time), lon(time), swh(time);
            data: time = {seconds}; lat = 50, 50.05; lon = 0, 0; swh = 2, 2;
            """);

        Assert.Equal(kind, Assert.Single(DecodedInputs.Of(path).OfType<DecodedBatch>()).Kind);
    }

    private static string Made(TempFolder folder, string description)
    {
        File.WriteAllText(folder.PathOf("track.cdl"), $"netcdf track {{ {description} }}");
        _ = Tool.Run("ncgen", "-o", folder.PathOf("track.nc"), folder.PathOf("track.cdl")).Checked;
        return folder.PathOf("track.nc");
    }
}
