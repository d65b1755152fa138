using System.Collections.Concurrent;
using Windstream.Engine.Chains;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Messages.Decoding;
using Windstream.Science.Forecasts;
using Windstream.Sources.Isolation;

namespace Windstream.Sources.Files;

/// <summary>Which windows the files of a run still have something for. Safe to fill from several threads.</summary>
public sealed class FileSurvey(ChainCatalogue chains)
{
    // A sea temperature is the field that serves for longest.
    private static readonly TimeSpan ReferenceReach = ModelSampler.Reach(ModelQuantity.SeaSurfaceTemperature) + TimeSpan.FromDays(1);

    private readonly Dictionary<WindowKey, long> _lastFiles = [];
    private readonly Dictionary<long, (DateTime Start, DateTime End)> _references = [];
    private readonly Lock _lock = new();
    private long _lastInDoubt = long.MinValue;

    /// <summary>Decodes the files, and keeps nothing of them but the streams and times of their records.</summary>
    public async Task ReadAsync(IEnumerable<Arrival> files, DecoderOptions options, CancellationToken cancel)
    {
        var queue = new ConcurrentQueue<Arrival>(files);
        await Task.WhenAll(Enumerable.Range(0, options.Pipeline.WorkerCount).Select(_ => Task.Run(ReadInTurnAsync, cancel)));

        async Task ReadInTurnAsync()
        {
            using var decoder = new IsolatedDecoder(options);
            while (queue.TryDequeue(out var file))
            {
                var replies = decoder.DecodeAsync(file.Path, file.Role, DecodeRequest.Types.Depth.IndexReferences, cancel: cancel);
                await foreach (var reply in replies)
                {
                    if (reply.Record is { } record)
                    {
                        Add(record, file.Sequence);
                    }
                }

                if (decoder.LastInterruption is not null)
                {
                    Doubt(file.Sequence);
                }
            }
        }
    }

    public void Add(InputRecord record, long file)
    {
        lock (_lock)
        {
            if (record.Satellite.Length == 0)
            {
                var (start, end) = _references.GetValueOrDefault(file, (record.Start, record.End));
                _references[file] = (start < record.Start ? start : record.Start, end > record.End ? end : record.End);
            }
            else if (HasWindows(record))
            {
                AddWindows(record, record.Kind, file);
            }
        }
    }

    /// <summary>The file could not be read whole, but may be the next time. It may hold anything.</summary>
    public void Doubt(long file)
    {
        lock (_lock)
        {
            _lastInDoubt = Math.Max(_lastInDoubt, file);
        }
    }

    /// <summary>Whether none of the record's windows can have closed before its file.</summary>
    public bool Expects(InputRecord record, long file) =>
        !HasWindows(record) || chains[record.Kind].Windowing.WindowsOf(record).All(window => HasMoreFor(window, file));

    /// <summary>Whether this file or a later one can change the window's products.</summary>
    public bool HasMoreFor(WindowKey window, long file)
    {
        var followsReferences = chains[window.Kind].FollowsReferences;
        return _lastInDoubt >= file
            || _lastFiles.GetValueOrDefault(window, long.MinValue) >= file
            || (followsReferences && _references.Any(span => span.Key >= file && Reaches(span.Value.Start, span.Value.End)));

        bool Reaches(DateTime start, DateTime end) =>
            start <= window.Window.End + ReferenceReach && end >= window.Window.Start - ReferenceReach;
    }

    private bool HasWindows(InputRecord record) => RecordValidator.HasPossibleTimes(record) && chains.Find(record.Kind) is not null;

    private void AddWindows(InputRecord record, string kind, long file)
    {
        foreach (var window in chains[kind].Windowing.WindowsOf(record, kind))
        {
            _lastFiles[window] = Math.Max(file, _lastFiles.GetValueOrDefault(window, file));
        }

        foreach (var downstream in chains[kind].Emits)
        {
            AddWindows(record, downstream, file);
        }
    }
}
