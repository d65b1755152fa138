using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Windstream.Actors.Journal;
using Windstream.Chains.Altimeter.Products;

namespace Windstream.Tests.Service;

[Collection(ManyProcesses.Name)]
public class ClusterTests
{
    [Fact]
    public void Three_nodes_over_TLS_share_the_work_and_give_the_products_of_a_run()
    {
        using var keys = new TempFolder();
        using var cluster = new TestCluster(Workload.ErsAndAscat, inNamespaces: false, Certificates.Issue(keys.Path));
        cluster.Start(0, 1, 2);

        cluster.AssertSameAsRun();

        Assert.All([0, 1, 2], node => Assert.NotEqual(0, cluster[node].Metric("windstream_products_total", "ers2")));
        Assert.All([0, 1, 2], node => Assert.Equal(200, cluster[node].Get("/readyz").Status));
        Assert.All([0, 1, 2], node => cluster[node].WaitUntil(
            () => new Client(cluster[node].Url) is var api
                && api.All("/api/v1/products?family=winds", "products").Count == cluster.Workload.Expected.Products
                && api.Json("/api/v1/status")["members"]!.AsArray().Count(member => (string)member!["status"]! == "up") == 3,
            "its API to list the products and members of all nodes"));
        var published = cluster.Broker.Read("winds");
        Assert.Equal(
            cluster.Workload.Expected.Products, published.DistinctBy(record => Encoding.UTF8.GetString(record.Message.Key)).Count());

        using var strangerKeys = new TempFolder();
        using var stranger = ServiceProcess.Windstream(
        [
            "serve", "--out", cluster.Output, "--database", cluster.Database.Connection, "--urls", "http://127.0.0.1:0",
            "--format", Workload.Formats, .. cluster.Broker.Arguments,
            .. Certificates.Issue(strangerKeys.Path).SelectMany(setting => new[] { "--set", setting }),
        ]);
        stranger.WaitForLog("TLS handshake failed").WaitForLog("does not lead to Cluster:CertificateAuthority");
        Assert.Equal(503, stranger.Get("/readyz").Status);
        Assert.Equal(3, cluster[0].Metric("windstream_cluster_members"));
        stranger.Kill();

        AssertThatCutHandshakesStopNobody(cluster);
    }

    [Fact]
    public void Killing_the_oldest_node_and_then_the_newest_loses_nothing()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);
        cluster.Start(1, 2);

        cluster.Load(0.4);
        cluster.Retire(0).Kill();
        cluster.Start(3);
        cluster.Load(0.8);
        cluster.Retire(3).Kill();

        cluster.AssertSameAsRun();
    }

    [Fact]
    public void Scaling_from_one_to_three_to_two_under_load_loses_nothing()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);

        cluster.Load(0.3);
        cluster.Drop(0.5);
        cluster.Start(1, 2);
        cluster.Load(0.85);
        Assert.Equal(0, cluster.Retire(0).Terminate());

        cluster.AssertSameAsRun();
    }

    [Fact]
    public void A_node_frozen_past_its_downing_ends_when_it_is_resumed()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);
        cluster.Start(1, 2);

        cluster.Load(0.5);
        cluster.WaitUntil(() => cluster.Rows == 3, "the rows of all nodes");
        var frozen = cluster.Retire(0);
        frozen.Signal("STOP");
        cluster.Drop(0.8);
        cluster.WaitUntil(() => cluster[1].Metric("windstream_cluster_members") == 2, "the frozen node to be removed");
        cluster.Load(0.9);
        // Awake, it might take itself for the majority. Without its row it cannot go on.
        cluster.WaitUntil(() => cluster.Rows == 2, "the frozen node's row to be taken away");
        frozen.Signal("CONT");

        Assert.Equal(1, frozen.WaitForExit());
        cluster.AssertSameAsRun();
    }

    [Fact]
    public void A_node_with_seeds_ends_too_when_its_row_is_taken_away()
    {
        var port = Loopback.FreePort();
        using var cluster =
            new TestCluster(Workload.ErsAndAscat, inNamespaces: false, $"Cluster:Port={port}", $"Cluster:Seeds=127.0.0.1:{port}");
        cluster.Start(0);
        cluster.WaitUntil(() => Record.Exception(() => Assert.Equal(1, cluster.Rows)) is null, "its table and its row");
        var node = cluster.Retire(0);

        Database.Parse(cluster.Database.Connection).Query("delete from windstream_nodes");

        Assert.Equal(1, node.WaitForExit());
        Assert.Contains("gave this node up", node.Log, StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_partition_and_a_broker_outage_lose_nothing()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat, inNamespaces: true);
        cluster.Start(0);
        cluster.Start(1, 2);

        cluster.Load(0.3);
        cluster.Network!.DisconnectBroker();
        cluster.Drop(0.45);
        cluster.WaitUntil(
            () => Enumerable.Range(0, 3).All(node => cluster[node].Log.Contains("Not ready: broker", StringComparison.Ordinal)),
            "the outage to be noticed");
        cluster.Network.ConnectBroker();

        cluster.Load(0.7);
        var cutOff = cluster.Retire(0);
        cluster.Network.Isolate(0);
        cluster.Drop(0.9);

        Assert.Equal(1, cutOff.WaitForExit());
        cluster.AssertSameAsRun();
    }

    [Fact]
    public void One_node_outlasts_a_database_crash_an_unwritable_folder_and_every_record_twice()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);
        var node = cluster[0];

        var obstacle = Path.Combine(cluster.Output, "winds");
        File.WriteAllText(obstacle, "a file where the folder should be stops root too");
        cluster.Drop(0.3);
        node.WaitForLog("The output folder is unavailable");
        Assert.Equal(0, cluster.Broker.Offsets().Committed);
        File.Delete(obstacle);

        cluster.Load(0.6);
        cluster.Database.Stop();
        cluster.Drop(0.8);
        node.WaitUntil(
            () => node.Get("/readyz") is (503, var body) && body.Contains("journal: not ready", StringComparison.Ordinal),
            "readiness to fail");
        cluster.Database.Start();
        cluster.AssertSameAsRun();

        _ = Tool.Windstream(["ingest", .. cluster.Workload.Files, .. cluster.Broker.Arguments]).Checked;
        cluster.AssertSameAsRun(deliveries: 2);
        Assert.False(node.HasExited, cluster.Logs);
    }

    private static void AssertThatCutHandshakesStopNobody(TestCluster cluster)
    {
        var dead = cluster.Retire(2);
        var joined = Regex.Match(dead.Log, @":(\d+) is a member of the cluster");
        var port = int.Parse(joined.Groups[1].Value, CultureInfo.InvariantCulture);
        ServiceProcess[] healthy = [cluster[0], cluster[1]];

        dead.Kill();
        using var impostor = new ClosingPort(port);

        Assert.All(healthy, node => node.WaitForLog($"TLS handshake failed on a connection to 127.0.0.1:{port}"));
        var cut = impostor.Connections;
        healthy[0].WaitUntil(() => impostor.Connections >= cut + healthy.Length, "the nodes to try again");
        Assert.All(healthy, node => Assert.Equal(200, node.Get("/healthz").Status));
    }
}
