using System.Text.Json.Nodes;

namespace Windstream.Tests.Service;

[Collection(ManyProcesses.Name)]
public class RollingUpdateTests
{
    [Fact]
    public void A_node_that_differs_is_named_and_gets_work_only_from_one_point_on_when_the_others_have_gone()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);
        cluster.Formats = "csv";
        cluster.Start(1, 2);
        cluster.Load(0.3);

        Assert.Contains("--format is Csv instead of Bufr", cluster[1].Log, StringComparison.Ordinal);
        Assert.Equal((1, 0), (cluster[1].Metric("windstream_standby"), cluster[1].Metric("windstream_products_total")));
        cluster.WaitUntil(() => cluster[1].Get("/readyz").Status == 200, "the rollout to be able to go on");
        cluster.WaitUntil(() => new Client(cluster[0].Url).Json("/api/v1/status")["standby"]!.AsArray().Count == 2, "both to be named");
        cluster.Load(0.7);
        Assert.Equal(0, cluster.Retire(0).Terminate());
        cluster.Drop(1);
        cluster.WaitUntil(() => ProductSet.Count(cluster.Output) == cluster.Workload.Expected.Products, "all products");

        var order = cluster.Workload.Files.Select(Path.GetFileName).ToList();
        var products = Directory.GetFiles(Path.Combine(cluster.Output, "winds"), "*.json", SearchOption.AllDirectories)
            .Select(file => JsonNode.Parse(File.ReadAllText(file))!)
            .OrderBy(product => order.IndexOf((string)product["inputs"]![0]!["source"]!));
        foreach (var stream in products.GroupBy(product => (string)product["satellite"]!))
        {
            var kinds = stream.Select(product => $"{product["files"]![0]!["name"]}".EndsWith(".csv", StringComparison.Ordinal) ? 'n' : 'o');
            Assert.Matches("^o+n+$", string.Concat(kinds));
        }
    }

    [Fact]
    public void A_database_that_is_emptied_under_a_running_node_is_rebuilt()
    {
        using var cluster = new TestCluster(Workload.ErsAndAscat);
        cluster.Start(0);
        cluster.Load(0.5);
        cluster.WaitUntil(() => cluster.Broker.Offsets().Committed > 0, "the first offsets");

        cluster.EmptyDatabase();

        cluster.WaitUntil(() => cluster.Occurrences("The journal has been lost") > 0, "the loss to be noticed");
        cluster.AssertSameAsRun();
    }
}
