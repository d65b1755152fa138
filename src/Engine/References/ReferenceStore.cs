using System.Collections.Immutable;
using System.Diagnostics;
using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages;

namespace Windstream.Engine.References;

/// <summary>A reference record that this node knows of.</summary>
/// <param name="Position">
/// Its place in the reference log, which is the topic or the order of the input files. -1 for a file of <c>--model</c>.
/// </param>
/// <param name="Origin">The file or topic, so that all its records can be withdrawn.</param>
/// <param name="Fetch">
/// Gets the payload from there again. It throws a <see cref="PermanentFailureException"/> when that is damaged or gone for
/// good. Any other failure leaves the record in the store.
/// </param>
public sealed record StoredReference(ReferenceEntry Entry, long Position, string Origin, Func<CancellationToken, ByteString> Fetch);

/// <summary>This node's index of the reference data. Payloads stay where they came from, behind a bounded cache.</summary>
public sealed class ReferenceStore(IOptions<PipelineSettings> settings, InputAccount account, RetryPolicy retries)
{
    private readonly ReferenceCache _cache = new((long)settings.Value.ReferenceCacheMegabytes << 20);
    private readonly object _progress = new();
    private ImmutableList<StoredReference> _references = [];
    private long _added;
    private long _reached = long.MaxValue;
    private long _caughtUpAt;

    /// <summary>Whether a job is waiting for the reader of the reference log.</summary>
    public bool IsAwaited { get; private set; }

    public IEnumerable<ReferenceEntry> Entries => _references.Select(reference => reference.Entry);

    /// <param name="record">With its payload where that is at hand, so that the first job need not fetch it.</param>
    public void Add(InputRecord record, long position, string origin, Func<CancellationToken, ByteString> fetch)
    {
        var number = Interlocked.Increment(ref _added);
        var entry = new ReferenceEntry($"{number}", record.Kind, record.Start, record.End, record.Source, record.Labels);
        if (!record.Payload.IsEmpty)
        {
            _cache.GetOrAdd(entry.Key, () => record.Payload, payload => payload.Length);
        }

        ImmutableInterlocked.Update(ref _references, references => references.Add(new(entry, position, origin, fetch)));
    }

    public void Withdraw(Predicate<StoredReference> gone) =>
        ImmutableInterlocked.Update(ref _references, references => references.RemoveAll(gone));

    /// <summary>Every record before the position has been added. Until this is first called, no log is waited for.</summary>
    /// <param name="caughtUpAt">A stopwatch time at which the log held nothing beyond the position, if one is known.</param>
    public void Reach(long position, long caughtUpAt = 0)
    {
        lock (_progress)
        {
            _reached = position;
            _caughtUpAt = Math.Max(caughtUpAt, _caughtUpAt);
            IsAwaited = false;
            Monitor.PulseAll(_progress);
        }
    }

    /// <summary>Blocks until the log has been read up to the horizon, or to its end if it is shorter than that.</summary>
    public void WaitFor(long horizon, CancellationToken cancel)
    {
        var since = Stopwatch.GetTimestamp();
        using var wait = Waits.Begin("The references topic", $"a job needs it up to offset {horizon}, and it has been read to {_reached}");
        lock (_progress)
        {
            while (_reached < horizon && _caughtUpAt < since)
            {
                IsAwaited = true;
                Monitor.Wait(_progress, TimeSpan.FromMilliseconds(200));
                cancel.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>What one job sees: the records that are there now and lie before the horizon.</summary>
    public IReferences Before(long? horizon, CancellationToken cancel) => new View(this, _references, horizon ?? long.MaxValue, cancel);

    // The same bytes would fail in the same way again.
    private static T Parse<T>(ByteString payload, Func<ByteString, T> parse)
    {
        try
        {
            return parse(payload);
        }
        catch (Exception error) when (error is not (OperationCanceledException or DllNotFoundException or OutOfMemoryException))
        {
            throw new PermanentFailureException(error.Message, error);
        }
    }

    private ByteString Fetch(StoredReference reference, CancellationToken cancel) =>
        retries.Execute($"The reference data in {reference.Origin}", () => reference.Fetch(cancel), cancel);

    private T? Load<T>(StoredReference reference, Func<ByteString, T> parse, Func<T, long> sizeInBytes, CancellationToken cancel)
        where T : class
    {
        var key = reference.Entry.Key;
        try
        {
            return _cache.GetOrAdd(key, () => Parse(_cache.Peek<ByteString>(key) ?? Fetch(reference, cancel), parse), sizeInBytes);
        }
        catch (PermanentFailureException error)
        {
            // Several jobs may meet the same damage. Only the one that removes the record reports it.
            var wasRemoved = ImmutableInterlocked.Update(ref _references, references => references.Remove(reference));
            if (wasRemoved)
            {
                var entry = reference.Entry;
                var reason = $"its {entry.Kind} of {entry.Start:yyyy-MM-dd HH:mm} cannot be used: {error.Message}";
                account.Reject(new(entry.Source, [reason]), cancel);
            }

            return null;
        }
    }

    private sealed class View(ReferenceStore store, ImmutableList<StoredReference> references, long horizon, CancellationToken cancel)
        : IReferences
    {
        private readonly Dictionary<string, StoredReference> _found = [];
        private readonly HashSet<string> _damaged = [];

        public IReadOnlyList<ReferenceEntry> Find(string kind, DateTime from, DateTime to)
        {
            var found = references
                .Where(reference => reference.Entry.Start <= to && reference.Entry.End >= from && reference.Position < horizon
                    && reference.Entry.Kind == kind)
                .Where(reference => !_damaged.Contains(reference.Entry.Key))
                .ToList();
            found.ForEach(reference => _found[reference.Entry.Key] = reference);
            return found.ConvertAll(reference => reference.Entry);
        }

        public T? Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes)
            where T : class
        {
            var value = _damaged.Contains(entry.Key) ? null : store.Load(_found[entry.Key], parse, sizeInBytes, cancel);
            if (value is null)
            {
                _damaged.Add(entry.Key);
            }

            return value;
        }
    }
}
