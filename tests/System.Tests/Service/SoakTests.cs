using System.Globalization;

namespace Windstream.Tests.Service;

[Collection(ManyProcesses.Name)]
public class SoakTests
{
    // Each node has a host of its own.
    private const int ClusterPort = 7355;
    /// <summary>
    /// Run by <c>./dev soak</c>: every kind of fault, in a seeded order, while two simulated days arrive and their windows close.
    /// </summary>
    [Fact(Explicit = true)]
    public void Seeded_faults_leave_the_products_of_a_run()
    {
        var random = new Random(Variable("WINDSTREAM_TEST_SOAK_SEED", 1));
        var rounds = Variable("WINDSTREAM_TEST_SOAK_ROUNDS", 40);
        using var simulated = new TempFolder();
        using var keys = new TempFolder();
        // The load of a round must fit the 5 MiB that a partition of the mock broker keeps.
        var hours = Math.Min(48, rounds * 1.2);
        _ = Tool.Windstream(
            "simulate", "--out", simulated.Path, "--set", "Simulation:Simulators=ascat,ers", "--set",
            $"Simulation:Duration={TimeSpan.FromHours(hours):c}", "--set", "Simulation:Truth=false").Checked;
        using var cluster = new TestCluster(
            new(
                [
                    .. Directory.GetFiles(simulated.PathOf("observations"), "*.bufr", SearchOption.AllDirectories)
                        .OrderBy(Path.GetFileName, StringComparer.Ordinal),
                ]),
            inNamespaces: true,
            [.. Certificates.Issue(keys.Path), $"Cluster:Port={ClusterPort}"]);
        cluster.Start(0, 1, 2);
        (string Name, Action<TestCluster, int> Apply)[] faults =
        [
            ("kill", Kill), ("terminate", Terminate), ("freeze", Freeze), ("partition", Partition),
            ("broker outage", BrokerOutage), ("database crash", DatabaseCrash), ("unwritable folder", UnwritableFolder),
            ("redelivery", (nodes, _) => nodes.Redeliver()), ("broken handshakes", BrokenHandshakes), ("wrong node", WrongNode),
            ("rolling update", RollingUpdate), ("older journal", OlderJournal), ("topic made again", TopicMadeAgain),
            ("more partitions", MorePartitions),
        ];

        for (var round = 0; round < rounds; round++)
        {
            if (round % faults.Length == 0)
            {
                random.Shuffle(faults);
            }

            var (fault, node) = (faults[round % faults.Length], random.Next(3));
            TestContext.Current.TestOutputHelper?.WriteLine($"Round {round + 1} of {rounds}: {fault.Name}, node {node}");
            cluster.Load((round + 1.0) / (rounds + 1));
            fault.Apply(cluster, node);
            cluster.CatchUp();
        }

        cluster.AssertSameAsRun();
    }

    private static int Variable(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? int.Parse(value, CultureInfo.InvariantCulture) : otherwise;

    private static void Kill(TestCluster cluster, int node)
    {
        cluster.Retire(node).Kill();
        cluster.Start(node);
    }

    private static void Terminate(TestCluster cluster, int node)
    {
        cluster.Retire(node).Terminate();
        cluster.Start(node);
    }

    private static void Freeze(TestCluster cluster, int node)
    {
        var frozen = cluster.Retire(node);
        var downed = Until(cluster, "is irrecoverably failed");
        frozen.Signal("STOP");
        downed();
        frozen.Signal("CONT");
        frozen.WaitForExit();
        cluster.Start(node);
    }

    private static void Partition(TestCluster cluster, int node)
    {
        cluster.Network!.Isolate(node);
        cluster.Retire(node).WaitForExit();
        cluster.Network.Rejoin(node);
        cluster.Start(node);
    }

    private static void BrokerOutage(TestCluster cluster, int node)
    {
        var noticed = Until(cluster, "Not ready: broker");
        cluster.Network!.DisconnectBroker();
        noticed();
        cluster.Network.ConnectBroker();
    }

    private static void DatabaseCrash(TestCluster cluster, int node)
    {
        var noticed = Until(cluster, "Not ready: journal");
        cluster.Database.Stop();
        noticed();
        cluster.Database.Start();
    }

    // The immutable attribute stops root too. No file can be staged, and so none can appear.
    private static void UnwritableFolder(TestCluster cluster, int node)
    {
        var (staging, noticed) = (Path.Combine(cluster.Output, ".staging"), Until(cluster, "The output folder is unavailable"));
        _ = Tool.Run("chattr", "+i", staging).Checked;
        try
        {
            cluster.DropOneMore();
            noticed();
        }
        finally
        {
            Tool.Run("chattr", "-i", staging);
        }
    }

    private static void BrokenHandshakes(TestCluster cluster, int node)
    {
        int[] others = [.. Enumerable.Range(0, 3).Where(other => other != node)];
        var before = Array.ConvertAll(others, other => cluster[other]);
        cluster.Retire(node).Kill();
        using (var impostor = cluster.Network!.AcceptAndClose(node, ClusterPort))
        {
            cluster.WaitUntil(() => impostor.Log.AsSpan().Count("accepting connection") >= 3, "the others to try its port");
        }

        cluster.Start(node);
        Assert.All(before, other => Assert.False(other.HasExited, cluster.Logs));
    }

    private static void WrongNode(TestCluster cluster, int node)
    {
        const int Extra = 3;
        var right = cluster.Arguments;
        cluster.Arguments = [.. right, "--set", "Winds:ModelFunction=cmod4"];
        cluster.Start(Extra);
        cluster.Arguments = right;
        cluster.LoadOneMore();
        Assert.Contains("Winds:ModelFunction is cmod4", cluster[Extra].Log, StringComparison.Ordinal);
        cluster.Retire(Extra).Terminate();
    }

    // The setting belongs to the configuration, but changes no product.
    private static void RollingUpdate(TestCluster cluster, int node)
    {
        cluster.Arguments = ["--set", $"Pipeline:FutureTolerance={2 + cluster.Occurrences("The configuration changes")}.00:00:00"];
        var joined = cluster.Occurrences("is a member of the cluster");
        foreach (var next in Enumerable.Range(node, 3).Select(number => number % 3))
        {
            cluster.DropOneMore();
            Terminate(cluster, next);
        }

        cluster.WaitUntil(() => cluster.Occurrences("is a member of the cluster") >= joined + 3, "the new nodes to take over");
    }

    private static void OlderJournal(TestCluster cluster, int node)
    {
        cluster.CatchUp();
        var backup = cluster.Database.Dump();
        cluster.LoadOneMore();
        cluster.CatchUp();

        var noticed = Until(cluster, "The journal has been lost");
        int[] all = [0, 1, 2];
        Array.ForEach(all, each => cluster.Retire(each).Kill());
        cluster.Database.Restore(backup);
        cluster.Start(all);
        noticed();
    }

    private static void TopicMadeAgain(TestCluster cluster, int node)
    {
        var noticed = Until(cluster, "made again");
        cluster.ReplaceTopic();
        noticed();
    }

    // The mock cannot do this, so there it is a round without a fault.
    private static void MorePartitions(TestCluster cluster, int node)
    {
        if (!cluster.Broker.IsMock)
        {
            cluster.Broker.AddPartitions(1);
        }
    }

    /// <returns>A wait for the text to appear once more in the nodes' logs.</returns>
    private static Action Until(TestCluster cluster, string text)
    {
        var before = cluster.Occurrences(text);
        return () => cluster.WaitUntil(() => cluster.Occurrences(text) > before, text);
    }
}
