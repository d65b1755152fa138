using System.Text.Json.Nodes;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Tests.Service;

public sealed class ExpiredReferenceTests : KafkaTest
{
    [Fact]
    public void A_mask_outlives_the_references_topic_and_a_forecast_that_has_expired_is_named()
    {
        var mask = Folder.PathOf("mask.grib");
        var grid = Grid.Regular(-180, -90, 5, 72, 37);
        var run = new DateTime(2004, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        var header = FieldHeader.Of(ModelQuantity.LandSeaMask, run, run, "", grid);
        File.WriteAllBytes(mask, GribFieldWriter.Encode(new(header, grid, [.. Enumerable.Repeat(1f, 72 * 37)])));
        var workload = new Workload([mask, .. Segments(3..4)]);
        Assert.Equal(361, (int)workload.Summary["counts"]!["nodes_with_land"]!);

        Ingest([.. workload.Files]);
        Broker.ExpireReferences();
        var withMask = Replay("mask");
        Ingest([Simulated.Forecast, .. Segments(4..5)]);
        Broker.ExpireReferences();
        var withoutForecast = Replay("forecast");

        Assert.True(withMask.ExitCode == 0, withMask.Error);
        Assert.Empty(ProductSet.Of(Folder.PathOf("mask")).DifferencesFrom(workload.Expected));
        Assert.Equal(3, withoutForecast.ExitCode);
        Assert.Matches(
            "error: The forecasts .* have expired: offsets 0 to .*references. The products of swath/ers2", withoutForecast.Error);
    }

    [Fact]
    public void A_replay_counts_other_periods_as_such_and_resumes_only_with_the_same_content()
    {
        var forecast = Folder.PathOf("forecast.grib");
        var table = Folder.PathOf("calibration.csv");
        File.Copy(Simulated.Forecast, forecast);
        WriteTable(0.1);
        Ingest([.. Segments(3..5), .. Simulated.AscatGranules[..1]]);
        string[] arguments = ["--to", "2005-01-01", "--model", forecast, "--set", $"Winds:Calibration={table}"];

        _ = Replay("part", arguments).Checked;
        var totals = JsonNode.Parse(File.ReadAllText(Folder.PathOf("part", "summary.json")))!["totals"]!;
        File.Copy(Simulated.ForecastSteps[0], forecast, overwrite: true);
        WriteTable(0.2);
        var changed = Replay("part", arguments);

        Assert.Equal((2, 1, null), ((int)totals["records"]!, (int)totals["records_outside_period"]!, totals["repeated_records"]));
        Assert.Equal(2, changed.ExitCode);
        Assert.Contains("other content in forecast.grib, the file of Winds:Calibration", changed.Error, StringComparison.Ordinal);

        void WriteTable(double offset) => File.WriteAllLines(
            table, ["satellite,cell,fore_db,mid_db,aft_db", .. Enumerable.Range(1, 19).Select(cell => $"ers2,{cell},{offset},0,0")]);
    }

    [Fact]
    public void An_assistant_with_another_setting_is_turned_away()
    {
        var port = Loopback.FreePort();
        Broker.PrepareReplay("led");
        string[] replay = ["replay", "--run", "led", "--out", Output, .. Broker.Arguments];
        using var leader = ServiceProcess.Windstream([.. replay, "--set", $"Replay:Port={port}", "--set", "Replay:Assistants=1"]);
        leader.WaitForLog("is a member of the cluster");

        var assistant = Tool.Windstream([.. replay, "--set", $"Replay:Assist=127.0.0.1:{port}", "--format", "csv"]);

        Assert.NotEqual(0, assistant.ExitCode);
        Assert.Contains("has another version, format, setting or file", assistant.Error, StringComparison.Ordinal);
        leader.WaitForLog("is turned away and gets no work");
        Assert.False(leader.HasExited, leader.Log);
    }
}
