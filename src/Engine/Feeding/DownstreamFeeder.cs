using Google.Protobuf;
using Windstream.Engine.Accounting;
using Windstream.Engine.Jobs;
using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Feeding;

/// <summary>Takes the records that jobs emit to their windows.</summary>
public interface IDownstreamFeeder
{
    /// <summary>Ends when the sinks have confirmed all that follows from the records. Several calls may be under way.</summary>
    Task FeedAsync(JobDone done, CancellationToken cancel);
}

/// <summary>
/// A job counts as done only after this, so a crash on the way repeats the job. It may then see a newer forecast and emit other
/// bytes. A record is therefore known by its job and its place in it, and as with products the first attempt stands.
/// </summary>
public sealed class DownstreamFeeder(Feeder feeder, InputAccount account) : IDownstreamFeeder, IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);

    public async Task FeedAsync(JobDone done, CancellationToken cancel)
    {
        var settling = new List<Task>();
        foreach (var (index, record) in done.Emitted.Index())
        {
            var result = await FeedInTurnAsync(record, $"{done.Identity()}/{index}", done.Rebuilds, cancel);
            settling.Add(result.Settled);
            if (result.Refusal is not null)
            {
                var reason = $"its record for {record.StreamKey}: {result.Refusal}";
                await account.RejectAsync(new($"{done.Window} job {done.Number}", [reason]) { Content = record.ToByteArray() }, cancel);
            }
        }

        await Task.WhenAll(settling);
    }

    public void Dispose() => _turn.Dispose();

    private async Task<FeedResult> FeedInTurnAsync(InputRecord record, string identity, bool rebuilds, CancellationToken cancel)
    {
        await _turn.WaitAsync(cancel);
        try
        {
            return await feeder.FeedAsync(record, identity, rebuilds, cancel);
        }
        finally
        {
            _turn.Release();
        }
    }
}
