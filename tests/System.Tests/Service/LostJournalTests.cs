using System.Text.Json.Nodes;
using Windstream.Actors.Journal;
using Windstream.Science.Altimetry;

namespace Windstream.Tests.Service;

/// <summary>An altimeter window gets its records in parts, and its final product needs them all.</summary>
public sealed class LostJournalTests : KafkaTest
{
    private static readonly Track Whole = RoughTrack.Make(new(1), 100, trouble: 0).Slice(..60);

    private string Inbox => Directory.CreateDirectory(Folder.PathOf("in")).FullName;

    private string State => Path.Combine(Output, "state");

    /// <param name="hasBackup">The journal is put back as it was after the first part. Otherwise it is gone.</param>
    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void The_windows_are_rebuilt_and_close_when_their_stream_has_stopped(bool usesKafka, bool hasBackup)
    {
        var backup = Directory.CreateDirectory(Folder.PathOf("backup")).FullName;
        ServeOnePart(0, usesKafka);
        if (hasBackup)
        {
            CopyJournal(State, backup);
            ServeOnePart(1, usesKafka);
        }

        Array.ForEach(Directory.GetFiles(State, "journal.db*"), File.Delete);
        CopyJournal(backup, State);
        WritePart(1);
        WritePart(2);
        using var service = Start(usesKafka, "--set", "Pipeline:CloseIdleAfter=00:00:04");
        service.WaitUntil(() => (bool?)Statistics()?["final"] == true, "the window to close");

        _ = Tool.Windstream("run", Inbox, "--out", Folder.PathOf("run"), "--format", "csv").Checked;
        Assert.Empty(ProductSet.Of(Output, "altimeter").DifferencesFrom(ProductSet.Of(Folder.PathOf("run"), "altimeter")));
        Assert.Matches("fail: .*The journal has been lost or is older", service.Log);
        Assert.Equal(1, service.Metric("windstream_disruptions_total", "journal_lost"));
        Assert.Equal(0, service.Metric("windstream_records_lost_total"));
    }

    [Fact]
    public void A_late_claim_by_an_earlier_owner_does_not_stop_the_commits()
    {
        Ingest(Segments(3..4));
        using var service = Serve();
        WaitForCommits(service);

        var journal = Database.Sqlite(Path.Combine(State, "journal.db"));
        journal.Query("update windstream_state set ordering = ordering + 1 where key like 'positions/%'");
        Ingest(Segments(4..5));

        WaitForCommits(service);
        Assert.Contains("Another node has claimed", service.Log, StringComparison.Ordinal);
        Assert.Equal(0, service.Metric("windstream_disruptions_total"));
    }

    private static void CopyJournal(string from, string to) =>
        Array.ForEach(Directory.GetFiles(from, "journal.db*"), file => File.Copy(file, Path.Combine(to, Path.GetFileName(file))));

    private ServiceProcess Start(bool usesKafka, params string[] more) =>
        ServiceProcess.Serve(["--watch", Inbox, "--out", Output, "--format", "csv", .. usesKafka ? Broker.Arguments : [], .. more]);

    private void ServeOnePart(int part, bool usesKafka)
    {
        WritePart(part);
        using var service = Start(usesKafka);
        service.WaitUntil(() => (int?)Statistics()?["counts"]!["received"] == 20 * (part + 1), "its product");
        var ledger = Database.Sqlite(Path.Combine(State, "files.db"));
        service.WaitUntil(
            () => usesKafka ? Broker.Offsets().Committed == part + 1 : ledger.Query("select value from marks") is long and > 0,
            "the part to be confirmed");
        Assert.Equal(0, service.Terminate());
        Assert.DoesNotContain("journal has been lost", service.Log, StringComparison.Ordinal);
    }

    private void WritePart(int part)
    {
        var path = Path.Combine(Inbox, $"part{part}");
        if (!File.Exists(path))
        {
            File.WriteAllBytes(path, Whole.Slice((20 * part)..(20 * part + 20)).ToFile("Jason-3"));
        }
    }

    private JsonNode? Statistics() =>
        Path.Combine(Output, "altimeter", "jason3", "202401101200", "statistics.json") is var path && File.Exists(path)
            ? JsonNode.Parse(File.ReadAllBytes(path))
            : null;
}
