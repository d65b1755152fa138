using Akka.Actor;
using Windstream.Actors.Entities;
using Windstream.Engine.Observability;
using Windstream.Messages.Entities;

namespace Windstream.Tests.Entities;

public class EntityClientTests : ActorTest
{
    private readonly RecordingLog _log = new();

    [Fact]
    public async Task A_request_is_repeated_until_it_is_answered()
    {
        var asking = NewClient().AskAsync<WindowList>(new ListWindows(), Cancel);

        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        LastSender.Tell(new WindowList { Windows = { "third" } }, TestActor);

        Assert.Equal(["third"], (await asking).Windows);
    }

    [Fact]
    public async Task A_slow_answer_to_an_earlier_attempt_will_do()
    {
        var asking = NewClient().AskAsync<WindowList>(new ListWindows(), Cancel);
        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        var firstAttempt = LastSender;
        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);

        firstAttempt.Tell(new WindowList { Windows = { "first" } }, TestActor);

        Assert.Equal(["first"], (await asking).Windows);
    }

    [Fact]
    public async Task A_failed_attempt_is_followed_by_another()
    {
        var asking = NewClient().AskAsync<WindowList>(new ListWindows(), Cancel);
        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        LastSender.Tell(new Status.Failure(new IOException("the shard is moving")), TestActor);

        await ExpectMsgAsync<ListWindows>(cancellationToken: Cancel);
        LastSender.Tell(new WindowList { Windows = { "second" } }, TestActor);

        Assert.Equal(["second"], (await asking).Windows);
    }

    [Fact]
    public async Task An_entity_that_never_answers_is_named_in_the_log_and_among_the_waits()
    {
        var asking = NewClient().AskAsync<Receipt>(new WindowInput { Window = "words/silent/pen/202401020000" }, Cancel);

        await _log.WaitForAsync("words/silent/pen/202401020000 does not answer");

        Assert.Contains(Waits.LongerThan(TimeSpan.Zero), stall => stall.What == "A window's answer");
        await ExpectMsgAsync<WindowInput>(cancellationToken: Cancel);
        LastSender.Tell(new Receipt(), TestActor);
        await asking;
    }

    [Fact]
    public async Task Cancelling_ends_the_wait()
    {
        using var stopping = new CancellationTokenSource();
        var asking = NewClient().AskAsync<WindowList>(new ListWindows(), stopping.Token);

        await stopping.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => asking);
    }

    private EntityClient NewClient()
    {
        var region = TestActor;
        return new(() => region, _log) { FirstPause = TimeSpan.FromMilliseconds(10), LaterPause = TimeSpan.FromMilliseconds(10) };
    }
}
