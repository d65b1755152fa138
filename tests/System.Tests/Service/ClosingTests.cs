using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Windstream.Actors.Journal;
using Windstream.Chains.Winds.Files;

namespace Windstream.Tests.Service;

[FullSuite]
public sealed class ClosingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Output => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_wild_time_closes_nothing_and_a_closed_window_leaves_the_journal_and_refuses_only_new_data()
    {
        using var service = ServiceProcess.Serve(
            "--watch", _folder.PathOf("in"), "--out", Output, "--set", "Pipeline:WindWindowsKeptOpen=3");
        var journal = Database.Sqlite(Path.Combine(Output, "state", "journal.db"));
        long Entries() => (long)journal.Query("select count(*) from journal where persistence_id like '%200603021200' and not deleted")!;

        Drop(service, "first", hours: 0);
        Drop(service, "years-ahead", hours: 24 * 3653);
        Drop(service, "after-its-arrival", hours: 24 * 36525);
        Drop(service, "second", hours: 1);
        service.WaitUntil(() => ProductSet.Count(Output) == 3, "the products of the open windows");
        Assert.NotEqual(0, Entries());

        Drop(service, "next-window", hours: 6);
        Drop(service, "closes-the-first", hours: 12);
        service.WaitUntil(() => Entries() == 0, "the journal to be cleaned");
        Drop(service, "repeat", hours: 0);
        Drop(service, "late", hours: 2);

        var reasons = Directory.GetFiles(Path.Combine(Output, "rejects"), "*.json").Select(file => JsonNode.Parse(File.ReadAllText(file))!)
            .ToDictionary(reject => (string)reject["source"]!, reject => (string)reject["reasons"]![0]!);
        Assert.Equal(["after-its-arrival", "late"], reasons.Keys.Order());
        Assert.Contains("too late", reasons["late"], StringComparison.Ordinal);
        service.WaitUntil(() => ProductSet.Count(Output) == 5, "the other products");
    }

    [Fact]
    public void A_run_lets_windows_rest_and_still_knows_their_nodes()
    {
        // Eight other windows push the first out of memory before its copy comes, ten seconds later in the same place.
        List<double> hours = [0, .. Enumerable.Range(1, 8).Select(window => 6.0 * window), 10 / 3600.0];
        hours.Index().ToList().ForEach(file => Write($"{file.Index}", file.Item));

        _ = Tool.Windstream("run", _folder.PathOf("in"), "--out", Output).Checked;

        var counts = JsonNode.Parse(File.ReadAllText(Path.Combine(Output, "summary.json")))!["counts"]!;
        Assert.Equal((9 * 361, 361), ((int)counts["nodes_generated"]!, (int)counts["nodes_duplicate"]!));
    }

    [Fact]
    public void A_long_run_closes_its_finished_windows_but_not_one_that_a_later_file_needs()
    {
        // The last file is a copy of the first, ten seconds later in the same place.
        List<double> hours = [.. Enumerable.Range(0, 40).Select(window => 6.0 * window), 10 / 3600.0];
        hours.Index().ToList().ForEach(file => Write($"{file.Index:00}", file.Item));
        var temporary = Directory.CreateDirectory(_folder.PathOf("tmp")).FullName;
        var rested = new ConcurrentDictionary<string, bool>();
        using var watcher = new FileSystemWatcher(temporary) { IncludeSubdirectories = true, InternalBufferSize = 1 << 16 };
        watcher.Created += (_, change) => rested[Regex.Match(change.Name!, @"snapshot.*swath.*(2006\d{8})").Groups[1].Value] = true;
        watcher.EnableRaisingEvents = true;
        var start = new ProcessStartInfo(Tool.WindstreamPath, ["run", _folder.PathOf("in"), "--out", Output, "--derive", "passes"]);
        start.Environment["TMPDIR"] = temporary;

        _ = Tool.Run(start).Checked;

        var counts = JsonNode.Parse(File.ReadAllText(Path.Combine(Output, "summary.json")))!["counts"]!;
        Assert.Equal((40 * 361, 361), ((int)counts["nodes_generated"]!, (int)counts["nodes_duplicate"]!));
        Assert.Equal(40, Directory.GetFiles(Path.Combine(Output, "passes"), "*.json", SearchOption.AllDirectories).Length);

        // Once the closing has begun, a window ends before it would have to rest in a temporary file.
        Assert.InRange(rested.Count, 10, 32);
    }

    private void Write(string name, double hours)
    {
        var block = Swaths.Block(Swaths.Ers, 19);
        block = block with
        {
            Nodes = Array.ConvertAll(block.Nodes, node => node with { Time = Swaths.Start.AddSeconds(Math.Round(hours * 3600)) }),
        };
        File.WriteAllBytes(_folder.PathOf("arriving"), ErsEncoder.EncodeLevel1(block));
        File.SetLastWriteTimeUtc(_folder.PathOf("arriving"), DateTime.UnixEpoch);
        File.Move(_folder.PathOf("arriving"), Path.Combine(Directory.CreateDirectory(_folder.PathOf("in")).FullName, name));
    }

    private void Drop(ServiceProcess service, string name, double hours)
    {
        Write(name, hours);
        service.WaitForLog($"Took {_folder.PathOf("in", name)}:");
    }
}
