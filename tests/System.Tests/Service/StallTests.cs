using System.Text.Json.Nodes;

namespace Windstream.Tests.Service;

[FullSuite]
public sealed class StallTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Output => _folder.PathOf("out");

    private string Inbox => _folder.PathOf("in");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Without_Kafka_a_wait_shows_in_the_log_the_status_and_the_metrics_until_it_is_over()
    {
        var obstacle = Path.Combine(Directory.CreateDirectory(Output).FullName, "winds");
        File.WriteAllText(obstacle, "in the way");
        using var service = Serve("--set", "Pipeline:StallAfter=00:00:01");

        new Workload(Simulated.ErsSegments[3..4]).Drop(Inbox, 1);

        service.WaitForLog("Stalled: The output folder has made no progress");
        service.WaitUntil(
            () => Stalls(service).Any(stall => $"{stall!["cause"]}".Contains(obstacle, StringComparison.Ordinal)), "the cause");
        Assert.True(service.Metric("windstream_stalled_seconds", "what=\"The output folder\"") >= 1);
        File.Delete(obstacle);
        service.WaitUntil(() => Stalls(service).Count == 0 && service.Metric("windstream_stalled_seconds") == 0, "the stall to end");
    }

    [Fact]
    public void A_forecast_outlasts_a_time_out_of_its_decoder()
    {
        var workload = new Workload([Simulated.Forecast, .. Simulated.ErsSegments[3..4]]);
        using var service = Serve("--set", "Pipeline:DecodeTimeout=00:00:05");
        var idle = Decoders(service);
        workload.Drop(Inbox, 0.5);
        service.WaitForLog("forecast.grib: ");

        // Indexing the forecast has started the child that will fetch its fields.
        Tool.Run("sh", "-c", $"kill -STOP {Decoders(service).Except(idle).Single()}");
        workload.Drop(Inbox, 1);

        service.WaitForLog("the decoder makes no progress").WaitUntil(() => ProductSet.Count(Output) == 1, "the product");
        Assert.Empty(ProductSet.Of(Output).DifferencesFrom(workload.Expected));
        Assert.False(Directory.Exists(Path.Combine(Output, "rejects")));
    }

    [Fact]
    public void A_failed_export_to_the_collector_is_logged()
    {
        var port = Loopback.FreePort();
        using var collector = new ClosingPort(port);
        using var service = Serve("--set", $"Logging:OtlpEndpoint=http://127.0.0.1:{port}");

        service.WaitForLog("Telemetry could not be sent to the OTLP collector");

        Assert.NotEqual(0, collector.Connections);
    }

    private static JsonArray Stalls(ServiceProcess service) => JsonNode.Parse(service.Get("/api/v1/status").Body)!["stalls"]!.AsArray();

    private static string[] Decoders(ServiceProcess service) =>
        [.. Directory.GetDirectories($"/proc/{service.Id}/task").SelectMany(ChildrenOf)];

    private static string[] ChildrenOf(string thread)
    {
        try
        {
            return File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (IOException)
        {
            // The thread has just ended.
            return [];
        }
    }

    private ServiceProcess Serve(params string[] more) =>
        ServiceProcess.Serve(["--watch", Inbox, "--out", Output, "--format", Workload.Formats, .. more]);
}
