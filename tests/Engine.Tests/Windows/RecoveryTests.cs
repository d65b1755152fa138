using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Windstream.Engine.Jobs;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Windows;

/// <summary>A journal is written by one release and read by another, which makes other jobs of the same records.</summary>
public class RecoveryTests
{
    private static readonly WindowKey Key = WindowKey.Parse("words/one/pen/202401020000");

    [Theory]
    [InlineData("a b c", "c")]
    [InlineData("b c", "c")]
    [InlineData("a a b c", "a a c")]
    [InlineData("", "")]
    public void Work_that_was_done_stays_done_and_no_other_is_taken_for_it(string newJobs, string outstanding)
    {
        var old = new WindowLedger(new JobsOfWords("a b c"), Key, null);
        WindowInput[] inputs = [Input("a"), Input("b"), Input("c")];
        var jobs = inputs.SelectMany(input => old.Apply(input).Jobs).ToList();

        var recovered = new WindowLedger(new JobsOfWords(newJobs), Key, null);
        Array.ForEach(inputs, input => recovered.Apply(input));
        recovered.Apply(Done(jobs[1]));
        recovered.Apply(Done(jobs[0]));

        Assert.Equal(outstanding, string.Join(' ', recovered.Outstanding.Select(job => StringValue.Parser.ParseFrom(job.Payload).Value)));
    }

    [Fact]
    public void Entries_of_the_first_release_for_work_that_no_longer_arises_are_passed_over()
    {
        var recovered = new WindowLedger(new JobsOfWords(""), Key, null);
        recovered.Apply(Input("a"));

        var changes = new[] { recovered.Apply(new JobDone { Number = 1, Result = new() }), recovered.StartPublication() };

        Assert.All(changes, change => Assert.Equal((0, null), (change.Jobs.Count, change.Failure)));
        Assert.True(recovered.HasSettled(1, published: true));
    }

    [Fact]
    public void Jobs_say_how_far_a_rebuild_has_come()
    {
        var ledger = new WindowLedger(new JobsOfWords("a b c"), Key, null);
        WindowInput[] inputs = [Input("a"), new(Input("b")) { Rebuilds = true }, Input("c")];

        var states = inputs.Select(input => ledger.Apply(input).Jobs.Single().Rebuild);

        Assert.Equal([Rebuild.None, Rebuild.UnderWay, Rebuild.Done], states);
    }

    private static WindowInput Input(string word) => new() { Identity = word, Record = WordChain.Record(word) };

    private static JobDone Done(Job job) => new(job.Answer()) { Result = new() };

    /// <summary>A word gives as many jobs as it has places in the list.</summary>
    private sealed class JobsOfWords(string list) : IWindowKind, IWindowState
    {
        public string Kind => "words";

        public Windowing Windowing => new(2);

        public void Check(InputRecord record) => Assert.NotEmpty(record.Payload);

        public IWindowState Open(WindowKey key, ByteString? saved) => this;

        public WindowEffects Accept(InputRecord record, string identity) =>
            new() { Jobs = [.. list.Split(' ').Where(word => word == identity).Select(word => new StringValue { Value = word })] };

        public WindowEffects Close() => WindowEffects.None;

        public IMessage Save() => new Empty();
    }
}
