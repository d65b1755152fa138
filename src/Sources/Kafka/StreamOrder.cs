using System.Security.Cryptography;
using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>How far the readers of all partitions have come.</summary>
public interface IPartitionProgress
{
    /// <summary>No stream has changed its partition since this timestamp.</summary>
    long UnorderedUntilMillis(CancellationToken cancel);

    /// <summary>Whether every other partition's records from before the timestamp are in their windows.</summary>
    /// <returns>The number of a partition for which that is not so, or null.</returns>
    int? FindEarlier(int partition, long millis, CancellationToken cancel);
}

/// <summary>
/// Keeps a stream in order when partitions are added, which moves it from one to another. Its first record in a partition waits until
/// the others have been read up to that record's time. The oldest record never waits, so there is no deadlock. One lane uses it.
/// </summary>
public sealed class StreamOrder(int partition, IPartitionProgress progress)
{
    // After a pause, a stream may have been to another partition and come back.
    private const long PauseMillis = 10 * TimeSpan.MillisecondsPerMinute;
    private const int MaxStreams = 1000;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly Dictionary<string, long> _lastSeen = [];
    private long _clearUntil = long.MinValue;

    public async Task WaitForTurnAsync(byte[]? key, long millis, CancellationToken cancel)
    {
        if (ContinuesStream(key, millis))
        {
            return;
        }

        var until = Math.Min(millis, progress.UnorderedUntilMillis(cancel));
        if (until <= _clearUntil)
        {
            return;
        }

        using var wait = Waits.Begin($"Partition {partition}", "the other partitions have not been looked at");
        for (var pause = PollInterval; progress.FindEarlier(partition, until, cancel) is { } earlier;)
        {
            wait.Cause = $"a stream may have earlier records in partition {earlier}, which has not been read that far";
            await Task.Delay(pause, cancel);
            pause = pause < 10 * PollInterval ? pause + PollInterval : pause;
        }

        _clearUntil = until;
    }

    private bool ContinuesStream(byte[]? key, long millis)
    {
        var stream = Convert.ToHexString(SHA256.HashData(key ?? []));
        var continues = _lastSeen.TryGetValue(stream, out var last) && millis - last < PauseMillis;
        if (_lastSeen.Count >= MaxStreams)
        {
            _lastSeen.Clear();
        }

        _lastSeen[stream] = millis;
        return continues;
    }
}
