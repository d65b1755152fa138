using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Engine.Chains;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Jobs;
using Windstream.Engine.Products;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Jobs;

public class JobAttemptsTests
{
    private readonly MemoryStore _store = new();
    private int _attempts;

    private string Reason => _store.TextOf(Assert.Single(_store.List("rejects", ".json")).Key);

    [Fact]
    public void A_job_that_cannot_be_parsed_is_set_aside_and_does_not_stop_its_node()
    {
        var job = NewJob();
        job.Payload = ByteString.CopyFrom(0xff, 0xff);

        Assert.Null(Run(job, () => { }).Result);

        Assert.Contains("While parsing a protocol message", Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void A_job_that_exhausts_memory_has_three_attempts(int failures, bool succeeds)
    {
        var done = Run(NewJob(), () => _ = _attempts <= failures ? throw new InsufficientMemoryException() : 0);

        Assert.Equal((3, succeeds), (_attempts, done.Result is not null));
        Assert.Equal(succeeds ? 0 : 1, _store.List("rejects", ".json").Count());
    }

    [Fact]
    public void A_full_disk_is_waited_for_and_not_counted()
    {
        var done = Run(NewJob(), () => _ = _attempts <= 4 ? throw new IOException("no space left on device") : 0);

        Assert.NotNull(done.Result);
    }

    [Fact]
    public void A_job_that_keeps_ending_its_process_is_set_aside()
    {
        var job = NewJob(isRepeated: true);
        RunAndDie(job);
        RunAndDie(job);

        var done = Run(job, () => { });

        Assert.Equal((2, null), (_attempts, done.Result));
        Assert.Contains("its node stopped during each of 3 attempts", Reason, StringComparison.Ordinal);
        Assert.Empty(_store.List(JobAttempts.Folder));
    }

    [Fact]
    public void Attempts_that_end_in_order_are_not_held_against_a_job()
    {
        var job = NewJob(isRepeated: true);
        for (var restart = 0; restart < 5; restart++)
        {
            Assert.Throws<OperationCanceledException>(() => Run(job, () => throw new OperationCanceledException()));
            Assert.NotNull(Run(job, () => { }).Result);
        }
    }

    [Fact]
    public void An_entry_of_format_1_still_counts()
    {
        RunAndDie(NewJob(isRepeated: true));
        var entry = """{ "version": 1, "window": "words/one/pen/202401020000", "job": 1, "attempts": 3 }"""u8.ToArray();
        _store.Put(Assert.Single(_store.List(JobAttempts.Folder)).Key, entry);

        Assert.Null(Run(NewJob(isRepeated: true), () => { }).Result);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void A_missing_block_is_no_failure_where_the_window_had_finished_before_a_restore(bool hadFinished, int rejects)
    {
        Run(NewJob(), new WordChain("words") { Work = _ => new() { EmptiesSpool = hadFinished } });

        Run(NewJob(), new WordChain("words") { Work = ReadBlock });

        Assert.Equal(rejects, _store.List("rejects", ".json").Count());

        static JobOutput ReadBlock(JobContext context) => context.ReadSpooled("block") is null ? throw new InvalidDataException() : new();
    }

    [Fact]
    public void The_attempts_cover_the_regional_cuts()
    {
        var product = new Product
        {
            Identity = "a",
            Family = "words",
            Satellite = "one",
            Folder = "words",
            Files = [],
            InformationName = "a.json",
            Information = [],
            Start = WordChain.Midnight,
            End = WordChain.Midnight,
            Area = new(0, 0, 1, 1),
            Cut = _ => ++_attempts < 3 ? throw new InsufficientMemoryException() : null,
        };
        var chain = new WordChain("words") { Work = _ => new() { Products = [product] } };
        var builder = EngineHost.NewBuilder(RunPolicy.Service, _store, chain);
        builder.Services.AddSingleton(GivenSettings.Read(null, ["Regions:Boxes:sea=0,0,2,2"]));
        using var host = builder.Build();

        var done = host.Get<IJobRunner>().Run(NewJob(), TestContext.Current.CancellationToken);

        Assert.Equal((3, true), (_attempts, done.Result is not null));
    }

    private static Job NewJob(bool isRepeated = false) => new()
    {
        Window = "words/one/pen/202401020000",
        Number = 1,
        Payload = WordChain.Record("a").ToByteString(),
        IsRepeated = isRepeated,
    };

    /// <summary>Leaves the store as it was in the middle of the job, which is what an abort does.</summary>
    private void RunAndDie(Job job)
    {
        List<(string Key, byte[] Content)> entries = [];
        Run(job, () => entries.AddRange(_store.List(JobAttempts.Folder).Select(entry => (entry.Key, _store.ReadAllBytes(entry.Key)!))));
        entries.ForEach(entry => _store.Put(entry.Key, entry.Content));
    }

    private JobDone Run(Job job, Action compute)
    {
        var chain = new WordChain("words")
        {
            Emit = _ =>
            {
                _attempts++;
                compute();
                return [];
            },
        };
        return Run(job, chain);
    }

    private JobDone Run(Job job, WordChain chain)
    {
        using var host = EngineHost.NewBuilder(RunPolicy.Service, _store, chain).Build();
        return host.Get<IJobRunner>().Run(job, TestContext.Current.CancellationToken);
    }
}
