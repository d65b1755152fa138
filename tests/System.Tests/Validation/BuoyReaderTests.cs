using System.IO.Compression;
using System.Text;
using Windstream.Host.Decoding;
using Windstream.Science.Buoys;
using Windstream.Science.Geography;

namespace Windstream.Tests.Validation;

public sealed class BuoyReaderTests
{
    private const string Stations = "Station;Latitude;Longitude;Anemometer height (m)\n41001;34,7;-72,2;4\n";

    // Counts and sums are those of pandas, xarray and ecCodes' Python module.
    [Theory]
    [InlineData("46097.txt", 6490, 31166.0, 2164, 4721.9)]
    [InlineData("46097h201908qc.txt", 4464, 16211.6, 744, 888.91)]
    [InlineData("AR_TS_MO_Draugen_202307.nc", 2952, 15774.7, 2952, 3408.13)]
    [InlineData("EPL_Hm0_20171026.csv", 0, 0, 95, 200.1)]
    [InlineData("HKNA_Hm0.nc", 0, 0, 564, 1439.648)]
    [InlineData("A_IOBH03LFPW070900_C_EDZW_20220307092201_97380797.bin", 0, 0, 2, 1)]
    [InlineData("ocea_131.bufr", 7, 15, 0, 0)]
    [InlineData("ship_11.bufr", 9, 84, 0, 0)]
    [InlineData("wavb_134.bufr", 0, 0, 17, 22.33)]
    [InlineData("wave_uncompressed.bufr", 0, 0, 30, 64.53)]
    public void Real_files_give_the_values_of_other_readers(string name, int winds, double windSum, int waves, double waveSum)
    {
        var file = BuoyFiles.Real(name);

        var speeds = file.Reports.Select(report => report.MeasuredSpeed).Where(double.IsFinite).ToList();
        var heights = file.Reports.Select(report => report.Swh).Where(double.IsFinite).ToList();
        Assert.Equal("", file.Rejects);
        Assert.Equal((winds, windSum, waves, waveSum), (speeds.Count, Math.Round(speeds.Sum(), 3), heights.Count, Math.Round(heights.Sum(), 3)));
    }

    [Theory]
    [InlineData("46097h201908qc.txt", "46097", "2019-08-01T00:00", 44.639, -124.304, 231, 4.5)]
    [InlineData("AR_TS_MO_Draugen_202307.nc", "Draugen", "2023-07-01T00:00", 64.352, 7.779, 37, 10)]
    [InlineData("HKNA_Hm0.nc", "HKNA", "2017-10-26T00:10", 52.689, 4.242, double.NaN, double.NaN)]
    [InlineData("ocea_131.bufr", "52082", "2012-10-30T15:00", 2.04, 156.03, 20, 4)]
    [InlineData("ship_11.bufr", "WYM9567", "2012-10-30T00:00", 60.7, -147.5, 60, 19)]
    [InlineData("wave_uncompressed.bufr", "55017", "2017-11-02T10:00", -28.867, 153.383, double.NaN, double.NaN)]
    [InlineData("A_IOBH03LFPW070900_C_EDZW_20220307092201_97380797.bin", "1400011", "2022-03-07T08:40", -20.946, 55.277, double.NaN, double.NaN)]
    public void Real_reports_have_their_station_time_place_and_height(
        string name, string station, string time, double latitude, double longitude, double direction, double height)
    {
        var report = BuoyFiles.Real(name).Reports.Single(report => report.Station == station && $"{report.Time:s}" == time + ":00");

        Assert.InRange(report.Position.DistanceKm(new(latitude, longitude)), 0, 0.1);
        Assert.Equal((direction, height), (report.WindDirection, report.AnemometerHeight));
    }

    [Theory]
    [InlineData("A_IOBX18CWAO160610_C_EDZW_20240216062204_27366803.bin", 33)]
    [InlineData("buoy_27.bufr", 5)]
    public void Drifters_are_said_to_hold_no_wind_or_waves(string name, int count)
    {
        var file = BuoyFiles.Real(name);

        Assert.Equal((0, "", $"{count} buoy reports, all that it has, hold no wind or waves"), (file.Reports.Count, file.Rejects, file.Notes));
    }

    [Theory]
    [InlineData("#YY MM DD hh mm WDIR WSPD GST WVHT DPD APD MWD PRES ATMP WTMP DEWP VIS PTDY TIDE",
        "1998 01 31 13 00", "MM", "MM", "MM", "MM MM MM MM MM MM MM MM MM MM")]
    [InlineData("#YY MM DD hh mm WDIR WSPD GST WVHT DPD APD MWD PRES ATMP WTMP DEWP VIS TIDE", "1998 01 31 13 00",
        "999", "99.0", "99.00", "99.00 99.00 999 9999.0 999.0 999.0 999.0 99.0 99.00")]
    [InlineData("YY MM DD hh WD WSPD GST WVHT DPD APD MWD BAR ATMP WTMP DEWP VIS", "98 01 31 13", "999", "99.0",
        "99.00", "99.00 99.00 999 9999.0 999.0 999.0 999.0 99.0")]
    public void Ndbc_layouts_and_their_missing_values_are_read(
        string header, string time, string noDirection, string noSpeed, string noWaves, string rest)
    {
        var file = Decode("41001h1998.txt",
            $"{header}\n{time} 99 8.0 9.0 {noWaves} {rest}\n{time} {noDirection} {noSpeed} {noSpeed} 1.50 {rest}\n");

        var place = new BuoyReport("41001", new(1998, 1, 31, 13, 0, 0, DateTimeKind.Utc), new(34.7, -72.2)) { AnemometerHeight = 4 };
        Assert.Equal([place with { MeasuredSpeed = 8, WindDirection = 99 }, place with { Swh = 1.5 }], file.Reports);
        Assert.Equal(8.7, file.Reports[0].WindSpeed, 0.05);
    }

    [Fact]
    public void A_table_in_knots_with_a_false_row_keeps_its_other_rows()
    {
        var file = Decode("any",
            "Time,Buoy,Lat,Lon,Wind speed (kn),Hs [cm]\n2024-01-31T12:00Z,K1,50,350,10,99\n2024-01-31T13:00Z,K1,95,350,10,150\n");

        var report = Assert.Single(file.Reports);
        Assert.Equal((new GeoPoint(50, -10), 5.144, 0.99), (report.Position, Math.Round(report.WindSpeed, 3), report.Swh));
        Assert.Equal("line 3: there is no position 95, 350", file.Rejects);
        Assert.Contains("no anemometer height is known for K1", file.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_without_a_position_names_the_fix() =>
        Assert.Contains("Buoys:Stations", Decode("410019.txt", "time,swh\n2024-01-31T12:00Z,1\n").Rejects, StringComparison.Ordinal);

    [Fact]
    public void Ndbcs_own_station_table_gives_positions()
    {
        const string Table = "# STATION_ID | OWNER | NAME | LOCATION | NOTE\n#\n41001|N|East|34.700 N 72.200 W (34&#176;42'0\" N "
            + "72&#176;12'0\" W)| \nabcd1|N|South|1.500 S 2.250 E (x)| \n";

        Assert.Equal(new GeoPoint(-1.5, 2.25), Decode("ABCD1.txt", "time,swh\n2024-01-31T12:00Z,1\n", Table).Reports.Single().Position);
    }

    [Fact]
    public void A_compressed_file_finds_the_stations_beside_it()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("positions"), Stations);
        using (var zipped = new GZipStream(File.Create(folder.PathOf("41001h2024.txt.gz")), CompressionMode.Compress))
        {
            zipped.Write("time,swh\n2024-01-31T12:00Z,1\n"u8);
        }

        Assert.Equal("41001", BuoyFiles.Decode(folder.PathOf("41001h2024.txt.gz"), InputRole.Buoy).Reports.Single().Station);
    }

    [Fact]
    public void Copernicus_quality_flags_and_levels_are_followed()
    {
        using var folder = new TempFolder();
        Tool.Python(
            """
            import sys, numpy as np, xarray as xr
            n = np.nan
            xr.Dataset({
                'TIME': ('TIME', [27058.5, 27058.75], {'units': 'days since 1950-01-01T00:00:00Z'}), 'LATITUDE': 60.0, 'LONGITUDE': 2.0,
                'DEPH': ('DEPTH', [0.0, -40.0]), 'VHM0': (('TIME', 'DEPTH'), [[2.0, n], [9.0, n]]), 'VHM0_QC': (('TIME', 'DEPTH'), [[1, 9], [4, 9]]),
                'WSPD': (('TIME', 'DEPTH'), [[n, 10.0], [n, 12.0]])}, attrs={'platform_code': 'Simulated'}).to_netcdf(sys.argv[1])
            """,
            folder.PathOf("a.nc"));

        var file = BuoyFiles.Decode(folder.PathOf("a.nc"));

        Assert.Equal([(12, 2, 10, 40), (18, double.NaN, 12, 40)],
            file.Reports.Select(report => (report.Time.Hour, report.Swh, report.MeasuredSpeed, report.AnemometerHeight)));
        Assert.Contains("1 buoy values are left out", file.Notes, StringComparison.Ordinal);
    }

    private static BuoyFiles Decode(string name, string text, string stations = Stations)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("stations.csv"), stations, Encoding.UTF8);
        File.WriteAllText(folder.PathOf(name), text);
        return BuoyFiles.Decode(folder.PathOf(name));
    }
}
