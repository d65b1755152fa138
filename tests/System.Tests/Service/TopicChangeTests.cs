namespace Windstream.Tests.Service;

/// <summary>The mock gives its topics no ids and cannot add partitions, so some of these need WINDSTREAM_TEST_KAFKA.</summary>
public sealed class TopicChangeTests : KafkaTest
{
    private const string NeedsRealBroker = "the mock cannot show this; set WINDSTREAM_TEST_KAFKA";

    [Fact]
    public void A_topic_that_is_deleted_is_not_made_by_a_probe_and_its_successor_is_read_from_the_start()
    {
        var workload = new Workload(Segments(3..9));
        using var ingest = IngestWatching();
        using var service = Serve();
        workload.Drop(Folder.PathOf("in"), 0.6);
        service.WaitUntil(() => Broker.Offsets().Committed == 4, "the first products");

        Broker.DeleteTopic("observations");
        service.WaitUntil(() => service.Get("/readyz").Status == 503, "readiness to fail");
        workload.Drop(Folder.PathOf("in"), 1);
        ingest.WaitForLog($"{Path.GetFileName(workload.Files[^1])}: 1 records");
        Assert.False(Broker.HasTopic("observations"));
        Broker.CreateTopic("observations");

        WaitForProductsOf(workload, service);
        WaitForCommits(service);
        Assert.Matches("fail: .*made again", service.Log);
        Assert.NotEqual(0, service.Metric("windstream_disruptions_total", "topic_replaced"));
    }

    [Fact]
    public void A_successor_that_is_already_longer_than_the_old_topic_is_known_by_its_id()
    {
        Assert.SkipWhen(Broker.IsMock, NeedsRealBroker);
        var workload = new Workload(Segments(3..15));
        Ingest(Segments(3..6));
        using var service = Serve();
        WaitForCommits(service);

        service.Signal("STOP");
        Broker.DeleteTopic("observations");
        Broker.CreateTopic("observations");
        Ingest(Segments(6..15));
        service.Signal("CONT");

        WaitForProductsOf(workload, service);
        Assert.Equal(1, service.Metric("windstream_disruptions_total", "topic_replaced"));
        Assert.Equal(0, service.Metric("windstream_disruptions_total", "journal_lost"));
    }

    [Fact]
    public void The_forecasts_of_a_new_references_topic_are_used_from_its_start()
    {
        var workload = new Workload([Simulated.Forecast, .. Segments(3..5)]);
        Ingest(Simulated.BuoyReports);
        using var service = Serve();
        if (Broker.IsMock)
        {
            // Without an id, it shows only in that the new topic is shorter.
            Ingest(Simulated.Forecast, Simulated.Forecast);
            service.WaitUntil(() => service.Metric("windstream_forecast_valid_timestamp_seconds") > 0, "the forecast");
        }

        Broker.DeleteTopic("references");
        Broker.CreateTopic("references");
        service.WaitForLog("references has been deleted and made again");
        Ingest([.. workload.Files]);

        WaitForProductsOf(workload, service);
    }

    [Fact]
    public void A_stream_that_has_moved_to_another_partition_is_read_in_order_live_and_in_a_replay()
    {
        var workload = new Workload(Segments(0..24));
        using (var staging = new Broker())
        {
            _ = Tool.Windstream(["ingest", .. workload.Files, .. staging.Arguments]).Checked;
            foreach (var (index, record) in staging.Read("observations").Index())
            {
                // Records of different partitions are ordered by their timestamps, which count milliseconds.
                var now = DateTime.UtcNow;
                Wait.Until(() => index % 8 != 0 || DateTime.UtcNow - now > TimeSpan.FromMilliseconds(2), () => "The clock stands still.");
                Broker.Produce("observations", record.Message.Key, record.Message.Value, partition: 2 - index / 8);
            }
        }

        using var service = Serve();
        _ = Replay("moved").Checked;

        WaitForProductsOf(workload, service);
        Assert.Empty(ProductSet.Of(Folder.PathOf("moved")).DifferencesFrom(workload.Expected));
    }

    [Fact]
    public void Partitions_that_are_added_are_taken_up()
    {
        Assert.SkipWhen(Broker.IsMock, NeedsRealBroker);
        Broker.Dispose();
        Broker = new(partitions: 1);
        var workload = new Workload(Segments(0..24));
        using var service = Serve();

        Ingest(Segments(0..12));
        Broker.AddPartitions(6);
        Ingest(Segments(12..24));

        WaitForProductsOf(workload, service);
        Assert.Equal(2, Broker.Read("observations").DistinctBy(record => record.Partition).Count());
    }
}
