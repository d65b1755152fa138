using System.Collections.Concurrent;
using System.Threading.Channels;
using Confluent.Kafka;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Windstream.Engine;
using Windstream.Engine.Accounting;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Messages;
using Windstream.Sources.Kafka;

namespace Windstream.Tests.Kafka;

/// <summary>The lanes between a scripted consumer and an intake whose records settle when the test says so.</summary>
public sealed class PartitionLanesTests : IIntake, IRejectSink, IDisposable
{
    private static readonly TopicPartition First = new("observations", 0);
    private static readonly TopicPartition Second = new("observations", 1);

    private readonly ScriptedConsumer _consumer = ScriptedConsumer.Create();
    private readonly Channel<Offered> _offered = Channel.CreateUnbounded<Offered>();
    private readonly ConcurrentQueue<Reject> _rejects = new();
    private readonly IHost _host;
    private readonly PartitionLanes _lanes;

    public PartitionLanesTests()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddAccounting(RunPolicy.Service).AddSingleton<ILogger>(NullLogger.Instance).AddSingleton<IRejectSink>(this);
        builder.Services.AddSingleton<ExpiredReferences>();
        _host = builder.Build();
        _lanes = ActivatorUtilities.CreateInstance<PartitionLanes>(_host.Services, (Func<IIntake>)(() => this));
        _lanes.Open(First, new(null));
    }

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private PartitionLane Lane => _lanes.Lanes[First];

    [Fact]
    public async Task An_offset_advances_only_over_records_that_have_all_settled()
    {
        Read(Message(5), Message(6), Message(7));
        var settling = new[] { await TakeNextAsync(5), await TakeNextAsync(6), await TakeNextAsync(7) };

        settling[2].SetResult();
        Assert.False(Lane.Advance());
        settling[0].SetResult();
        WaitForSettled(6);
        settling[1].SetResult();
        WaitForSettled(8);
    }

    [Fact]
    public async Task A_full_lane_pauses_its_partition_alone_and_resumes_when_there_is_room()
    {
        _lanes.Open(Second, new(null));
        Read([.. Enumerable.Range(0, 12).Select(offset => Message(offset)), Message(100, Second)]);

        Assert.Equal([First], _consumer.Paused);
        Assert.Equal(101, _lanes.Lanes[Second].Read);
        Assert.NotEmpty(_consumer.Queued);

        while (_consumer.Queued.Count > 0)
        {
            var offered = await _offered.Reader.ReadAsync(Cancel);
            offered.Receipt.SetResult(new(Task.CompletedTask, false, null));
            Step();
        }

        Assert.Equal(12, Lane.Read);
    }

    [Fact]
    public async Task A_confirmation_from_before_a_rebalance_moves_no_offset()
    {
        Read(Message(0));
        var beforeRebalance = await TakeNextAsync(0);

        _lanes.Open(First, new(null));
        Read(Message(0));
        var afterRebalance = await TakeNextAsync(0);
        beforeRebalance.SetResult();

        Assert.False(Lane.Advance());
        afterRebalance.SetResult();
        WaitForSettled(1);
    }

    [Fact]
    public async Task What_is_no_record_or_is_refused_goes_to_the_rejects_with_its_bytes_and_is_passed()
    {
        var garbage = Message(0);
        garbage.Message.Value = [0xff, 0xff];
        Read(garbage, Message(1));

        var offered = await _offered.Reader.ReadAsync(Cancel);
        offered.Receipt.SetResult(FeedResult.Refused("too late"));

        WaitForSettled(2);
        Assert.Equal(["observations-0-0", "observations-0-1"], _rejects.Select(reject => reject.Source));
        Assert.Equal([0xff, 0xff], _rejects.First().Content);
        Assert.Equal(["too late"], _rejects.Last().Reasons);
    }

    [Fact]
    public async Task A_record_without_a_time_of_arrival_gets_the_brokers()
    {
        Read(Message(0));

        Assert.Equal(1_700_000_000_000_000, (await _offered.Reader.ReadAsync(Cancel)).Record.ArrivalMicros);
    }

    [Theory]
    [InlineData(40, "retention deleted the offsets 10 to 39 before they were read")]
    [InlineData(0, null)]
    public void A_jump_is_a_loss_only_if_the_partition_now_begins_later(long begins, string? reason)
    {
        _consumer.Watermarks = new(begins, 100);
        _consumer.Queued.Add(Message(40));

        _lanes.Open(First, new(10));
        Step();

        Assert.Equal(reason, _rejects.SingleOrDefault()?.Reasons.Single());
    }

    [Fact]
    public async Task Only_the_records_that_a_lost_journal_had_are_marked_as_rebuilding()
    {
        _lanes.Open(First, new(0) { RebuildUntil = 1 });
        Read(Message(0), Message(1));

        var old = await _offered.Reader.ReadAsync(Cancel);
        old.Receipt.SetResult(FeedResult.Done);
        var fresh = await _offered.Reader.ReadAsync(Cancel);

        Assert.Equal((true, false), (old.Rebuilds, fresh.Rebuilds));
    }

    [Fact]
    public async Task A_partition_is_not_read_beyond_its_end()
    {
        _consumer.Queued.AddRange([Message(0), Message(3), Message(4)]);

        for (var step = 0; step < 3; step++)
        {
            Step(end: 2);
        }

        (await TakeNextAsync(0)).SetResult();
        WaitForSettled(2);
        Assert.Equal([First], _consumer.Paused);
        Assert.False(_offered.Reader.TryRead(out _));
    }

    [Fact]
    public async Task A_failure_of_the_pipeline_stops_the_service_and_moves_no_offset()
    {
        var stopping = Task.Delay(Timeout.Infinite, _host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        Read(Message(0));

        (await _offered.Reader.ReadAsync(Cancel)).Receipt.SetException(new IOException("the journal has gone"));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stopping);
        Assert.False(Lane.Advance());
    }

    Task<FeedResult> IIntake.TakeAsync(InputRecord record, bool rebuilds, CancellationToken cancel)
    {
        var offered = new Offered(record, rebuilds, new());
        _offered.Writer.TryWrite(offered);
        return offered.Receipt.Task.WaitAsync(cancel);
    }

    void IRejectSink.Keep(Reject reject, CancellationToken cancel) => _rejects.Enqueue(reject);

    public void Dispose()
    {
        _lanes.Dispose();
        _host.Dispose();
    }

    private static ConsumeResult<byte[], byte[]> Message(long offset, TopicPartition? partition = null) => new()
    {
        TopicPartitionOffset = new(partition ?? First, offset),
        Message = new()
        {
            Value = new InputRecord { Source = $"{offset}" }.ToByteArray(),
            Timestamp = new(1_700_000_000_000, TimestampType.CreateTime),
        },
    };

    private void Step(long end = long.MaxValue) =>
        Assert.True(_lanes.TryAdd(_lanes.Poll(_consumer.AsConsumer, _ => end, Cancel), _consumer.AsConsumer, _ => end, Cancel));

    private void Read(params ConsumeResult<byte[], byte[]>[] messages)
    {
        _consumer.Queued.AddRange(messages);
        Array.ForEach(messages, _ => Step());
    }

    /// <returns>What settles it.</returns>
    private async Task<TaskCompletionSource> TakeNextAsync(long offset)
    {
        var offered = await _offered.Reader.ReadAsync(Cancel);
        Assert.Equal($"{offset}", offered.Record.Source);
        var settled = new TaskCompletionSource();
        offered.Receipt.SetResult(new(settled.Task, false, null));
        return settled;
    }

    private void WaitForSettled(long offset)
    {
        SpinWait.SpinUntil(HasReached, TimeSpan.FromMinutes(1));
        Assert.Equal(offset, Lane.Settled);

        bool HasReached()
        {
            Lane.Advance();
            return Lane.Settled >= offset;
        }
    }

    private sealed record Offered(InputRecord Record, bool Rebuilds, TaskCompletionSource<FeedResult> Receipt);
}
