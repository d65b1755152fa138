namespace Windstream.Tests.Service;

public sealed class NamedModelTests : KafkaTest
{
    [Fact]
    public void Named_models_give_the_same_bytes_through_run_serve_and_kafka()
    {
        var folder = SharedData.PathOf("cases/two-models-one-centre");
        var observations = Path.Combine(folder, "obs.bufr");
        string[] models = ["--model", $"ai={folder}/model/learned", "--model", $"ifs={folder}/model/physical"];
        string[] Into(string name) => ["--out", Folder.PathOf(name), "--format", Workload.Formats];
        _ = Tool.Windstream(["run", observations, .. models, .. Into("run")]).Checked;
        var inbox = Directory.CreateDirectory(Folder.PathOf("in")).FullName;
        File.Copy(observations, Path.Combine(inbox, "obs.bufr"));

        using (var service = ServiceProcess.Serve(["--watch", inbox, .. models, .. Into("watch")]))
        {
            service.WaitUntil(() => ProductSet.Count(Folder.PathOf("watch")) > 0, "the product");
        }

        Ingest([observations, .. models]);
        _ = Replay("again").Checked;

        var expected = ProductSet.Of(Folder.PathOf("run"));
        var information = Assert.Single(Directory.GetFiles(Folder.PathOf("run", "winds"), "*.json", SearchOption.AllDirectories));
        Assert.Contains("\"model\": \"ai\"", File.ReadAllText(information));
        Assert.Empty(ProductSet.Of(Folder.PathOf("watch")).DifferencesFrom(expected));
        Assert.Empty(ProductSet.Of(Folder.PathOf("again")).DifferencesFrom(expected));
    }
}
