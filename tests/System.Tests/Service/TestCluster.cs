using Windstream.Chains.Altimeter.Products;

namespace Windstream.Tests.Service;

/// <summary>Real nodes on one broker and one PostgreSQL, fed by a real <c>ingest --watch</c>.</summary>
internal sealed class TestCluster : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<int, ServiceProcess> _nodes = [];
    private readonly List<(string Name, ServiceProcess Process)> _all = [];
    private readonly string[] _settings;
    private readonly ServiceProcess _ingest;
    private double _dropped;
    private int _redelivered;
    private long _inEarlierTopics;

    /// <param name="inNamespaces">Gives each node a host of its own.</param>
    public TestCluster(Workload workload, bool inNamespaces = false, params string[] settings)
    {
        Prerequisite.Require(Postgres.Binaries is not null, "PostgreSQL is not installed");
        (Workload, _settings, Broker) = (workload, settings, new());
        Network = inNamespaces ? new(Broker) : null;
        Database = new();
        _ingest = ServiceProcess.Windstream(
            [
                "ingest", Directory.CreateDirectory(Inbox).FullName, "--watch", .. Broker.Arguments, "--set",
                $"Watch:StateFolder={_folder.PathOf("ingest")}",
            ]);
        _all.Add(("ingest", _ingest));
    }

    public Workload Workload { get; }

    /// <summary>Added to the command line of every node that starts from now on.</summary>
    public string[] Arguments { get; set; } = [];

    public string Formats { get; set; } = Workload.Formats;

    public Broker Broker { get; }

    public Postgres Database { get; }

    public TestNetwork? Network { get; }

    public string Output => _folder.PathOf("out");

    /// <summary>How many nodes the database knows of.</summary>
    public long Rows => (long)Actors.Journal.Database.Parse(Database.Connection).Query("select count(*) from windstream_nodes")!;

    public string Logs => string.Join("\n\n", _all.Select(pair => $"--- {pair.Name}\n{Ending(pair.Process.Log)}"));

    private string Inbox => _folder.PathOf("in");

    public ServiceProcess this[int node] => _nodes[node];

    /// <summary>Starts the nodes together, and waits until each is ready.</summary>
    public void Start(params int[] nodes)
    {
        Array.ForEach(nodes, Launch);
        WaitUntil(() => nodes.All(node => _nodes[node].Log.Contains("Ready.", StringComparison.Ordinal)), "the nodes to be ready");
    }

    /// <summary>Takes a node out of the orchestrator's care, so that it stays down once it has ended.</summary>
    public ServiceProcess Retire(int node) => _nodes.Remove(node, out var process) ? process : throw new KeyNotFoundException();

    /// <summary>Lets the workload arrive up to a share, and returns while the nodes are at work on it.</summary>
    public void Load(double share)
    {
        var before = ProductSet.Count(Output);
        Drop(share);
        WaitUntil(() => ProductSet.Count(Output) > before, "a new product");
    }

    public void Drop(double share) => Workload.Drop(Inbox, _dropped = Math.Max(_dropped, share));

    public void DropOneMore() => Drop(_dropped + 1.0 / Workload.Files.Count);

    public void LoadOneMore() => Load(_dropped + 1.0 / Workload.Files.Count);

    /// <summary>Waits until all that has been dropped is sent and committed. Each file must give one record.</summary>
    public void CatchUp()
    {
        var due = Math.Min(Workload.Files.Count, Math.Ceiling(_dropped * Workload.Files.Count)) + _redelivered - _inEarlierTopics;
        WaitUntil(() => Broker.Offsets() is var (produced, committed) && produced >= due && produced == committed, "it to catch up");
    }

    /// <summary>Deletes the observations topic once it has been read, and makes it again.</summary>
    public void ReplaceTopic()
    {
        CatchUp();
        _inEarlierTopics += Broker.Offsets().Produced;
        Broker.DeleteTopic("observations");
        Broker.CreateTopic("observations");
    }

    /// <summary>Produces the last few records of each partition again.</summary>
    public void Redeliver()
    {
        var records = Broker.Read("observations").GroupBy(record => record.Partition).SelectMany(own => own.TakeLast(8)).ToList();
        records.ForEach(record => Broker.Produce("observations", record.Message.Key, record.Message.Value));
        _redelivered += records.Count;
    }

    public void EmptyDatabase() =>
        Actors.Journal.Database.Parse(Database.Connection).Query("drop schema public cascade; create schema public");

    public int Occurrences(string text) => _all.Sum(pair => pair.Process.Log.AsSpan().Count(text));

    /// <summary>Like an orchestrator, it starts a node again that has ended by itself.</summary>
    public void WaitUntil(Func<bool> condition, string what) => Wait.Until(
        () =>
        {
            _nodes.Where(node => node.Value.HasExited).Select(node => node.Key).ToList().ForEach(Launch);
            return _ingest.HasExited ? throw new InvalidOperationException(Logs) : condition();
        },
        () => $"Waited in vain for {what}.\n{Logs}");

    /// <summary>Lets the rest arrive. Once every offset is committed, the products must be those of a run.</summary>
    public void AssertSameAsRun(int deliveries = 1)
    {
        Drop(1);
        var due = deliveries * Workload.Records + _redelivered - _inEarlierTopics;
        WaitUntil(
            () => Broker.Offsets() is var (produced, committed) && produced >= due && committed == produced,
            "every offset to be committed");
        var differences = ProductSet.Of(Output).DifferencesFrom(Workload.Expected);
        Assert.True(differences.Count == 0, $"{string.Join('\n', differences)}\n{Logs}");
        Assert.False(Directory.Exists(Path.Combine(Output, "rejects")), Logs);
    }

    public void Dispose()
    {
        _all.ForEach(pair => pair.Process.Dispose());
        Network?.Dispose();
        Database.Dispose();
        Broker.Dispose();
        _folder.Dispose();
    }

    private static string Ending(string log) => string.Join('\n', log.Split('\n')
        .Where(line => !line.Contains("Took ", StringComparison.Ordinal)).TakeLast(40).Select(line => line[..Math.Min(line.Length, 400)]));

    private void Launch(int node)
    {
        string[] command =
        [
            .. Network?.On(node) ?? [], Tool.WindstreamPath, "serve", "--out", Output, "--format", Formats, "--urls",
            "http://127.0.0.1:0", .. Broker.Arguments, .. Arguments,
            .. Network is null
                ? ["--database", Database.Connection]
                : new[] { "--database", Database.SocketConnection, "--set", $"Cluster:Host={TestNetwork.Address(node)}" },
            .. _settings.SelectMany(setting => new[] { "--set", setting }),
        ];
        _all.Add(($"node {node}", _nodes[node] = new(new(command[0], command[1..]))));
    }
}
