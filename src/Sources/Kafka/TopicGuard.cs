using System.Diagnostics;
using Windstream.Engine.Hosting;

namespace Windstream.Sources.Kafka;

/// <summary>
/// Tells a reader whether its topic is still the same. A client whose topic is deleted and made again goes on at its old offsets
/// without a word. One thread uses it.
/// </summary>
internal sealed class TopicGuard(TopicDirectory directory, RetryPolicy retries, TopicState known)
{
    // No topic is deleted, made and filled again as quickly as this.
    private static readonly TimeSpan ValidForRecord = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ValidWhileIdle = TimeSpan.FromSeconds(1);

    private long _confirmedAt;
    private long _askedAt;

    public TopicState Current { get; private set; } = known;

    /// <summary>Whether the topic has been deleted and made again since the guard began.</summary>
    public bool IsReplaced { get; private set; }

    /// <param name="hasRecord">A record is waiting to be used, so it blocks until the broker has answered.</param>
    /// <returns>Whether <see cref="Current"/> has changed.</returns>
    public bool Look(bool hasRecord, CancellationToken cancel)
    {
        var isDue = hasRecord
            ? Stopwatch.GetElapsedTime(_confirmedAt) > ValidForRecord
            : Stopwatch.GetElapsedTime(_askedAt) > ValidWhileIdle;
        if (!isDue)
        {
            return false;
        }

        var found = hasRecord ? retries.Execute("Kafka", Describe, cancel) : TryDescribe();
        _askedAt = Stopwatch.GetTimestamp();
        if (found is null || found == Current)
        {
            return false;
        }

        IsReplaced |= found.Replaces(Current.Id);
        Current = found;
        return true;
    }

    private TopicState Describe()
    {
        var found = directory.Describe(Current.Name);
        _confirmedAt = Stopwatch.GetTimestamp();
        return found;
    }

    private TopicState? TryDescribe()
    {
        try
        {
            return Describe();
        }
        catch (IOException)
        {
            // The health check reports it.
            return null;
        }
    }
}
