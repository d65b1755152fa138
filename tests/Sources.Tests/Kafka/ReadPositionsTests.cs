using Windstream.Engine.Hosting;
using Windstream.Sources.Kafka;

namespace Windstream.Tests.Kafka;

public class ReadPositionsTests
{
    private static readonly TopicState Topic = new("test.observations", "first", 2);

    private readonly MemoryStateTable _table = new();
    private readonly RecordingLog _log = new();

    private ReadPositions Positions => new(_table, new("test"), _log);

    [Theory]
    [InlineData(null)]
    [InlineData(40L)]
    [InlineData(50L)]
    public void Reading_goes_on_where_the_journal_ends_if_the_group_is_not_ahead(long? committed)
    {
        ReadUpTo(50);

        var claim = Claim(Topic, committed);

        Assert.Equal((50, 0, true), (claim.Stored.Settled, claim.Stored.RebuildUntil, claim.ContinuesEarlierWork));
        Assert.Empty(_log.Text);
    }

    [Fact]
    public void A_topic_with_another_id_is_read_from_its_start_and_what_was_unread_is_an_error()
    {
        ReadUpTo(50, end: 58);
        var replacement = Topic with { Id = "second" };

        // The old client has committed its offset to the new topic on its way out.
        Claim(replacement, committed: 50);
        var claim = Claim(replacement, committed: 50);

        Assert.Equal((0, 0), (claim.Stored.Settled, claim.Stored.RebuildUntil));
        Assert.Matches("^Error: The topic test.observations has been deleted and made again.* had 8 unread records[^\n]*$", _log.Text);
    }

    [Fact]
    public void A_known_topic_is_not_read_while_its_id_is_not_to_be_had()
    {
        ReadUpTo(50);

        Assert.Throws<IOException>(() => Claim(Topic with { Id = "" }, committed: 50));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void Offsets_beyond_an_empty_or_older_journal_begin_a_rebuild_that_outlasts_a_restart(long inBackup)
    {
        if (inBackup > 0)
        {
            ReadUpTo(inBackup);
        }

        var first = Claim(Topic, committed: 50);
        Positions.Save(first, new(first.Stored) { Settled = 30 });
        var second = Claim(Topic, committed: 30);

        Assert.Equal((30, 50), (second.Stored.Settled, second.Stored.RebuildUntil));
        Assert.Matches($"^Error: The journal has been lost.* up to offset {inBackup}, but 50 is committed[^\n]*$", _log.Text);
    }

    [Fact]
    public void The_journal_of_a_release_without_positions_goes_on_at_the_groups_offsets()
    {
        var claim = Positions.Claim(Positions.Adopt(Topic, hasWindows: true, DateTimeOffset.UnixEpoch), 0, committed: 50);

        Assert.Equal((50, 0), (claim.Stored.Settled, claim.Stored.RebuildUntil));
        Assert.Empty(_log.Text);
    }

    [Fact]
    public void An_earlier_owner_of_a_partition_stores_nothing()
    {
        var frozen = Claim(Topic, committed: null);
        ReadUpTo(50);

        Assert.False(Positions.Save(frozen, new(frozen.Stored) { Settled = 10 }));

        Assert.Equal(50, Claim(Topic, committed: 50).Stored.Settled);
    }

    [Fact]
    public void A_database_that_is_put_back_under_a_running_node_stops_it()
    {
        var claim = Claim(Topic, committed: null);
        var backup = _table.Rows.ToDictionary();
        Positions.Save(claim, new(claim.Stored) { Settled = 10 });

        _table.Rows = backup;

        Assert.Throws<JournalRewoundException>(() => Positions.Save(claim, new(claim.Stored) { Settled = 11 }));
    }

    [Fact]
    public void Streams_may_be_out_of_place_until_shortly_after_partitions_were_added()
    {
        var noon = DateTimeOffset.UnixEpoch.AddHours(12);
        Positions.Adopt(Topic, hasWindows: false, DateTimeOffset.UnixEpoch);

        Assert.Equal(0, Positions.Adopt(Topic, hasWindows: false, noon).UnorderedUntilMillis);
        var enlarged = Positions.Adopt(Topic with { Partitions = 3 }, hasWindows: false, noon);
        Assert.True(enlarged.UnorderedUntilMillis > noon.ToUnixTimeMilliseconds());
    }

    [Fact]
    public void Rows_of_format_1_are_read_and_newer_ones_refused()
    {
        Store("topics/test.observations", "0801120566697273741802");
        Store("positions/test.observations/0", "0801103218322832");
        Assert.Equal(50, Claim(Topic, committed: null).Stored.Settled);

        Store("positions/test.observations/0", "0802");
        Assert.Throws<InvalidDataException>(() => Claim(Topic, committed: null));

        void Store(string key, string hex) => _table.Rows[key] = new(key, Convert.FromHexString(hex), 0, TimeSpan.Zero);
    }

    private PositionClaim Claim(TopicState topic, long? committed) =>
        Positions.Claim(Positions.Adopt(topic, hasWindows: false, DateTimeOffset.UnixEpoch), 0, committed);

    private void ReadUpTo(long offset, long end = 0)
    {
        var claim = Claim(Topic, committed: null);
        Assert.True(Positions.Save(claim, new(claim.Stored) { Settled = offset, Taken = offset, End = end }));
    }
}
