namespace Windstream.Tests.Service;

/// <summary>A broker and an output folder for one test.</summary>
[FullSuite]
public abstract class KafkaTest : IDisposable
{
    private Broker? _broker;

    private protected TempFolder Folder { get; } = new();

    private protected Broker Broker
    {
        get => _broker ??= new();
        set => _broker = value;
    }

    protected string Output => Folder.PathOf("out");

    public void Dispose()
    {
        _broker?.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string[] Segments(Range range) => Simulated.ErsSegments[range];

    protected void Ingest(params string[] arguments) => _ = Tool.Windstream(["ingest", .. arguments, .. Broker.Arguments]).Checked;

    private protected ServiceProcess Serve(params string[] arguments) =>
        ServiceProcess.Serve(["--out", Output, "--format", Workload.Formats, .. Broker.Arguments, .. arguments]);

    private protected ServiceProcess IngestWatching() => ServiceProcess.Windstream(
        [
            "ingest", Directory.CreateDirectory(Folder.PathOf("in")).FullName, "--watch", .. Broker.Arguments, "--set",
            $"Watch:StateFolder={Folder.PathOf("ingest")}",
        ])
        .WaitForLog("Ready.");

    private protected ToolResult Replay(string name, params string[] arguments)
    {
        Broker.PrepareReplay(name);
        return Tool.Windstream(
            ["replay", "--run", name, "--out", Folder.PathOf(name), "--format", Workload.Formats, .. Broker.Arguments, .. arguments]);
    }

    private protected void WaitForCommits(ServiceProcess service) =>
        service.WaitUntil(() => Broker.Offsets() is var (produced, committed) && produced == committed, "every offset to be committed");

    private protected void WaitForProductsOf(Workload workload, ServiceProcess service)
    {
        service.WaitUntil(() => ProductSet.Count(Output) >= workload.Expected.Products, "all products");
        Assert.Empty(ProductSet.Of(Output).DifferencesFrom(workload.Expected));
    }
}
