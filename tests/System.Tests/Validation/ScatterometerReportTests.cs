using System.Text.Json.Nodes;
using Windstream.Reports;
using Windstream.Science.Monitoring;
using Windstream.Science.Swaths;

namespace Windstream.Tests.Validation;

/// <summary>The simulated half orbit with offsets in its backscatter and the truth as its model wind, and buoys under it.</summary>
public sealed class MiscalibratedOrbit : IDisposable
{
    private const string Script = """
        import sys, eccodes as e, numpy as np, pandas as pd
        made, out = sys.argv[1:]
        truth = pd.read_csv(made + '/truth.csv')
        known = {(round(r.lat, 3), round(r.lon, 3)): (r.speed, r.direction) for r in truth.itertuples()}
        with open(made + '/ecmwf-background.bufr', 'rb') as f, open(out + '/orbit.bufr', 'wb') as g:
            while h := e.codes_bufr_new_from_file(f):
                e.codes_set(h, 'unpack', 1)
                lat, lon, cell = (e.codes_get_double_array(h, '#1#' + key) for key in ('latitude', 'longitude', 'crossTrackCellNumber'))
                wind = np.array([known.get((round(float(a), 3), round(float(o), 3)), (e.CODES_MISSING_DOUBLE,) * 2) for a, o in zip(lat, lon)])
                e.codes_set_array(h, '#1#modelWindSpeedAt10M', wind[:, 0].copy())
                e.codes_set_array(h, '#1#modelWindDirectionAt10M', wind[:, 1].copy())
                for beam in range(3):
                    db = np.broadcast_to(e.codes_get_double_array(h, f'#{beam + 1}#backscatter'), cell.shape)
                    e.codes_set_array(h, f'#{beam + 1}#backscatter', np.where(db < -1e9, db, db + 0.5 - 0.1 * ((cell + 3 * beam) % 8)))
                e.codes_set(h, 'pack', 1)
                e.codes_write(h, g)
        """;

    private readonly TempFolder _folder = new();

    public Report Report => field ??= Run("first", "csv");

    public static double OffsetDb(int cell, int beam) => 0.5 - 0.1 * ((cell + 3 * beam) % 8);

    public string PathOf(string name) => _folder.PathOf(name);

    public Report Run(string name, string format, params string[] arguments)
    {
        if (!File.Exists(PathOf("orbit.bufr")))
        {
            Tool.Python(Script, SharedData.PathOf("made/ascat-half-orbit"), _folder.Path);
        }

        _ = Tool.Windstream(["run", PathOf("orbit.bufr"), "--out", PathOf(name), "--format", format, .. arguments]).Checked;
        return Report.Build(new([PathOf(name)]));
    }

    public void Dispose() => _folder.Dispose();
}

public sealed class ScatterometerReportTests(MiscalibratedOrbit orbit) : IClassFixture<MiscalibratedOrbit>
{
    [Fact]
    public void Offsets_are_recovered_and_their_table_removes_the_speed_bias()
    {
        var table = orbit.Report.Rows("calibration");
        var errors = table.SelectMany(row => new[] { "fore_db", "mid_db", "aft_db" }
            .Select((column, beam) => Math.Abs(row.Number(column) + MiscalibratedOrbit.OffsetDb((int)row["cell"]!, beam)))).ToList();
        File.WriteAllBytes(orbit.PathOf("calibration.csv"), orbit.Report.File("calibration.csv"));

        var rerun = orbit.Run("second", "bufr", "--set", $"Winds:Calibration={orbit.PathOf("calibration.csv")}");

        var (before, after) = (orbit.Report.Globe("wind_speed", "model").Number("bias"), rerun.Globe("wind_speed", "model").Number("bias"));
        TestContext.Current.TestOutputHelper?.WriteLine($"largest error {errors.Max():F3} dB; speed bias {before:F3}, then {after:F3} m/s");
        Assert.Equal(42, table.Count);
        Assert.InRange(errors.Max(), 0, 0.05);
        Assert.InRange(before, 0.1, 1);
        Assert.InRange(after, -0.02, 0.02);

        // Products keep the backscatter as it came, so the table from calibrated winds is again the whole correction.
        Assert.All(table.Zip(rerun.Rows("calibration")), rows => Assert.Equal(rows.Item1.Number("mid_db"), rows.Item2.Number("mid_db"), 0.01));
    }

    [Fact]
    public void Statistics_by_region_and_node_class_equal_those_of_pandas()
    {
        var report = orbit.Report;
        var expected = JsonNode.Parse(Tool.Python(
            """
            import sys, glob, json, pandas as pd
            d = pd.concat(pd.read_csv(p) for p in glob.glob(sys.argv[1] + '/winds/*/*.csv')).query('usable == 1').dropna(subset='model_speed')
            t, fast, inner = d.query('abs(lat) <= 20'), d.query('model_speed >= 4'), d.query('20 <= cell <= 23')
            turn = (fast.direction - fast.model_direction + 180) % 360 - 180
            print(json.dumps([len(t), (t.speed - t.model_speed).std(ddof=0), t.speed.corr(t.model_speed), turn.mean(), turn.std(ddof=0), (inner.speed - inner.model_speed).mean()]))
            """,
            orbit.PathOf("first")))!.AsArray();

        var (tropics, direction) = (report.Rows("statistics", "wind_speed", "tropics").Single(), report.Globe("wind_direction", "model"));
        double[] figures =
        [
            tropics.Number("count"), tropics.Number("sd_of_differences"), tropics.Number("correlation"), direction.Number("bias"),
            direction.Number("sd_of_differences"), report.Rows("node-classes", "1 to 2").Single().Number("speed_bias"),
        ];
        Assert.All(expected.Zip(figures), pair => Assert.Equal((double)pair.Item1!, pair.Item2, 1e-4));
    }

    [Fact]
    public void Buoys_that_come_later_match_by_knmis_rule()
    {
        _ = orbit.Report;
        Tool.Python(
            """
            import sys, glob, pandas as pd
            d = pd.concat(pd.read_csv(p, parse_dates=['time']) for p in sorted(glob.glob(sys.argv[1] + '/winds/*/*.csv'))).query('usable == 1 and cell == 1 and 10 < lat < 20 and lon < 0')
            rows = [('near', 0, 16, -29), ('far', 5, 19, 0), ('late', 10, 0, 31), ('often', 15, 0, -12), ('often', 15, 0, 8), ('often', 15, 0, 28)]
            pd.DataFrame([dict(station=name, time=d.time.iloc[i] + pd.Timedelta(minutes=minutes), lat=d.lat.iloc[i] - 0.2 * km / 111.2, lon=d.lon.iloc[i] - km / 109.6,
                               wind_speed=40 + minutes, wind_direction=90) for name, i, km, minutes in rows]).to_csv(sys.argv[2], index=False)
            """,
            orbit.PathOf("first"), orbit.PathOf("buoys.csv"));
        _ = Tool.Windstream("run", orbit.PathOf("buoys.csv"), "--out", orbit.PathOf("later"), "--format", "parquet").Checked;

        var matches = Report.Build(new([orbit.PathOf("first"), orbit.PathOf("later")])).Rows("scatterometer-buoy-matches");

        Assert.Equal([("near", 11), ("often", 48)], matches.Select(match => ($"{match["station"]}", match.Number("buoy_speed"))).Order());
    }

    [Fact]
    public void The_half_orbit_rises_over_the_atlantic_and_falls_over_the_pacific()
    {
        _ = orbit.Report;
        var rising = Report.Build(new([orbit.PathOf("first")]) { To = new DateTime(2021, 7, 5, 0, 20, 0, DateTimeKind.Utc) })
            .Rows("backscatter-bias");

        Assert.Equal(["ascending"], rising.Select(row => $"{row["pass"]}").Distinct());
        Assert.Equal(3 * 42, orbit.Report.Rows("backscatter-bias", "descending").Count);
    }

    [Fact]
    public void Ers_nodes_have_the_classes_of_the_2003_report() => Assert.Equal(
        "0011222333444455555",
        string.Concat(Enumerable.Range(1, 19).Select(cell => SwathLayout.ClassOf(new(2, Scatterometer.Ers, 25_000), cell))));
}
