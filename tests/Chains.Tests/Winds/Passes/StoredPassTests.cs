using Google.Protobuf;
using Windstream.Chains.Winds.Passes;
using Windstream.Engine.Feeding;
using Windstream.Engine.Windows;
using Windstream.Formats;
using Windstream.Messages;
using Windstream.Messages.Passes;

namespace Windstream.Tests.Winds.Passes;

/// <summary>What version 1 stored of a simulated pass: its row of 09:03 had been published when that of 09:02 came.</summary>
public class StoredPassTests
{
    private static readonly WindowKey Key = WindowKey.Parse("pass/metopb/ascat-250/202401101200");

    [Fact]
    public void The_saved_state_and_the_spool_give_the_next_revision()
    {
        var chain = TestServices.Chain<PassChain>(ProductFormats.Csv);
        var state = chain.Open(Key, Stored("state.pb"));
        var record = InputRecord.Parser.ParseFrom(Stored("record.pb"));
        chain.Check(record);
        state.Accept(record, "late");
        Assert.True(state.Quiet().Revised);
        Assert.Equal(PassJob.Parser.ParseFrom(Stored("job.pb")), state.Publish(final: false));

        var job = new Job { Payload = Stored("job.pb") };
        var output = chain.Run(job, new(Key, new ChainDriver()) { ReadSpooled = name => Stored($"{name}.pb").ToByteArray() });

        var product = Assert.Single(output.Products);
        Assert.Equal(("passes-metopb-ascat-250-20240110090200", 2), (product.Identity, product.Revision));
        Assert.Equal(84, (int)product.Information["counts"]!["cells"]!);
        Assert.Contains("_090300_", Assert.Single(output.Withdrawals).InformationPath, StringComparison.Ordinal);
        Assert.False(state.Confirm(job, new() { Payload = Stored("result.pb") }).Revised);
        Assert.False(state.Quiet().Revised);
    }

    [Fact]
    public void A_tick_and_a_part_read_from_their_topics()
    {
        var part = PassPart.Parser.ParseFrom(Stored("part.pb"));

        Assert.Equal((Key, null), Ticks.Read(InputRecord.Parser.ParseFrom(Stored("tick.pb"))));
        Assert.Equal((2, 1, 84), (part.Revision, part.PartCount, part.Winds.Count));
    }

    [Fact]
    public void A_later_version_is_refused_by_name()
    {
        var saved = new SavedPassWindow { Version = 2 }.ToByteString();

        var error = Assert.Throws<InvalidDataException>(() => TestServices.Chain<PassChain>().Open(Key, saved));

        Assert.Contains("has version 2", error.Message, StringComparison.Ordinal);
    }

    private static ByteString Stored(string name) =>
        ByteString.CopyFrom(File.ReadAllBytes(Repository.PathOf("tests", "Chains.Tests", "Fixtures", "v1", "passes", name)));
}
