using Windstream.Engine.Decoding;
using Windstream.Science.Buoys;

namespace Windstream.Tests.Buoys;

/// <summary>The made buoy files of ../shared/data/cases, and other forms of them.</summary>
public sealed class BuoyCaseTests
{
    private const string Start = "2024-03-05T09:00Z,B1,50,-10";

    [Theory]
    [InlineData("buoy-compass-direction", "B1 09:00 3.1 10 NaN 247.5", "B1 10:00 3.2 11 NaN 0")]
    [InlineData("buoy-copernicus-long-csv", "62001 09:00 2.5 7.5 4 240", "62001 10:00 2.5 7.5 4 240")]
    [InlineData("buoy-copernicus-toolbox-netcdf", "62001 09:00 2.5 7.5 4 240", "62001 10:00 2.5 NaN NaN 240")]
    [InlineData("buoy-spotter-csv", "SPOT-0001 09:00 1.52 6.4 NaN 75", "SPOT-0001 09:30 1.6 NaN NaN NaN")]
    [InlineData("buoy-wigos-only", "0-22000-0-6200093 09:00 NaN 8 4 240", "0-22000-0-6200094 09:00 NaN 12 4 240")]
    public void Each_case_gives_its_reports_with_or_without_the_buoy_option(string name, params string[] expected) =>
        Assert.All([InputRole.Any, InputRole.Buoy], role =>
        {
            var files = Directory.GetFiles(SharedData.PathOf($"cases/{name}/buoys")).Order()
                .Select(path => BuoyFiles.Decode(path, role)).ToList();

            Assert.All(files, file => Assert.Empty(file.Rejects));
            Assert.Equal(expected, files.SelectMany(file => file.Reports).Select(Summary));
        });

    [Theory]
    [InlineData(InputRole.Any)]
    [InlineData(InputRole.Buoy)]
    public void A_best_track_is_not_taken_for_buoy_reports(InputRole role)
    {
        var file = BuoyFiles.Decode(SharedData.PathOf("cases/best-track/storm.csv"), role);

        Assert.Empty(file.Reports);
        Assert.Contains("the track of a storm", file.Rejects);
    }

    [Fact]
    public void A_bad_cell_of_the_stations_table_is_named()
    {
        var folder = SharedData.PathOf("cases/station-bad-cell");

        var file = BuoyFiles.Decode($"{folder}/b/reports.csv", InputRole.Buoy, $"Buoys:Stations={folder}/t/table.csv");

        Assert.Equal("Bravo", Assert.Single(file.Reports).Station);
        Assert.Contains("its latitude in the stations table table.csv, line 2: '50.2.5'", file.Rejects);
    }

    [Theory]
    [InlineData("wind_speed_kt,hs_ft,wind_dir_deg", "36,10,90", "3.048 18.52 NaN 90")]
    [InlineData("Wind Speed km/h,wave_height_cm,WDIR", "36,150,south-west", "1.5 10 NaN 225")]
    [InlineData("wind_speed（kt）,swh", "36,2", "2 18.52 NaN NaN")]
    [InlineData("wspd_4m_ms,Hm0 m,wind_direction", "7,2,VRB", "2 7 4 NaN")]
    [InlineData("wind_speed_100m,wind_speed_10m,wind_direction_10m", "12,9,nnw", "NaN 9 10 337.5")]
    [InlineData("wspd4m,wdir4m", "7,200", "NaN 7 4 200")]
    [InlineData("wind_speed,swh,wind_direction", "7,2,ONO", "2 7 NaN NaN")]
    [InlineData(
        "Vent (m/s),Houle,wind_speed", "36,200,1", "2 18.52 NaN NaN", "Text:Columns:vent=wind_speed,kn", "Text:Columns:Houle=swh,cm")]
    public void Titles_give_their_units_and_heights(string titles, string cells, string expected, params string[] settings) => Assert.Equal(
        $"B1 09:00 {expected}", Summary(Assert.Single(Read($"time,station,lat,lon,{titles}\n{Start},{cells}\n", settings).Reports)));

    [Theory]
    [InlineData("swh,mean_wind_10min", "2,7", "it gives no wind, though it holds mean_wind_10min")]
    [InlineData("wind_speed,mean_wind_direction", "7,200", "it gives no wind direction, though it holds mean_wind_direction")]
    [InlineData("wind_speed,wind_direction", "7,ONO", "line 2: 'ONO' in column 'wind_direction' is no direction")]
    public void What_is_dropped_is_named(string titles, string cells, string note) =>
        Assert.Contains(note, Read($"time,station,lat,lon,{titles}\n{Start},{cells}\n").Notes);

    [Theory]
    [InlineData("time,name,lat,lon,wind\n2024-03-05T09:00Z,Ana,20,-60,45\n", "nothing says")]
    [InlineData("time,lat,lon,wind_kt\n2024-03-05T06:00Z,20,-60,45\n2024-03-05T12:00Z,20,-61,50\n", "nothing says")]
    [InlineData("time,lat,lon,wind (kt),status\n2024-03-05T09:00Z,20,-60,45,TS\n", "the track of a storm")]
    [InlineData(
        "variable,time,latitude,longitude,value\nVAVH,2024-03-05T09:00:00Z,50,0,2\nVAVH,2024-03-05T09:00:01Z,50.06,0,2\n", "satellite")]
    public void Other_tables_of_winds_and_waves_are_refused_with_the_cause(string content, string cause)
    {
        var file = Read(content);

        Assert.Empty(file.Reports);
        Assert.Contains(cause, file.Rejects);
    }

    [Fact]
    public void A_bare_wind_at_a_fixed_place_is_a_buoys() =>
        Assert.Equal(2, Read("time,lat,lon,wind\n2024-03-05T06:00Z,20,-60,5\n2024-03-05T07:00Z,20,-60,6\n").Reports.Count);

    [Fact]
    public void A_row_that_begins_with_a_spreadsheet_error_is_no_comment() =>
        Assert.Equal(2, Read($"volts,time,station,lat,lon,swh\n#DIV/0!,{Start},2\n4,{Start},3\n").Reports.Count);

    [Fact]
    public void A_long_table_may_have_elevations_flags_and_several_stations() => Assert.Equal(
        ["A 09:00 NaN 7 3 NaN", "B 09:00 2 NaN NaN NaN"],
        Read("""
            variable,platform_id,time,longitude,latitude,elevation,value,value_qc
            VHM0,A,2024-03-05T09:00:00Z,0,50,0,9,4
            VHM0,B,2024-03-05T09:00:00Z,1,51,0,2,1
            WSPD,A,2024-03-05T09:00:00Z,0,50,3,7,1

            """).Reports.Select(Summary));

    private static string Summary(BuoyReport report) => $"{report.Station} {report.Time:HH:mm} {report.Swh:0.###} "
        + $"{report.MeasuredSpeed:0.###} {report.AnemometerHeight} {report.WindDirection}";

    private static BuoyFiles Read(string content, params string[] settings)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("table.csv"), content);
        return BuoyFiles.Decode(folder.PathOf("table.csv"), InputRole.Any, settings);
    }
}
