using Microsoft.Extensions.Logging;
using Windstream.Engine.Chains;
using Windstream.Engine.Feeding;
using Windstream.Engine.Observability;
using Windstream.Engine.Windows;
using Windstream.Messages;
using Windstream.Sources.Isolation;

namespace Windstream.Sources.Files;

/// <summary>
/// Closes the windows of a long run as it goes, so that its temporary files and its roster stay small. Files may come in any order, so
/// only reading them tells when a window is finished. A short run is spared that second reading.
/// </summary>
/// <param name="files">The run's input, in its order.</param>
public sealed class FinishedWindows(
    IReadOnlyList<Arrival> files, WindowCloser windows, ChainCatalogue chains, DecoderOptions decoding, ILogger log)
{
    /// <summary>Six days. A stream that has more than this many windows begins the closing.</summary>
    public const int MaxWindowsOfStream = 24;

    private readonly Dictionary<string, HashSet<TimeWindow>> _opened = [];
    private FileSurvey? _survey;
    private Task _closing = Task.CompletedTask;
    private (string Stream, TimeWindow Window) _latest;
    private bool _hasMovedOn;

    public void Note(InputRecord record)
    {
        var window = chains[record.Kind].Windowing.WindowsOf(record).First();
        _hasMovedOn |= _latest != (window.StreamKey, window.Window);
        _latest = (window.StreamKey, window.Window);
        if (_survey is null)
        {
            _opened.TryAdd(window.StreamKey, []);
            _opened[window.StreamKey].Add(window.Window);
        }
    }

    /// <summary>False for a record that its file did not hold when it was looked through, and whose window may have closed.</summary>
    public bool Expects(InputRecord record, long file) => _survey?.Expects(record, file) ?? true;

    /// <summary>All files before this one have been fed.</summary>
    public async Task CloseBeforeAsync(long file, CancellationToken cancel)
    {
        if (_survey is null && _opened.Values.Any(stream => stream.Count > MaxWindowsOfStream))
        {
            var rest = files.Where(later => later.Sequence >= file).ToList();
            log.Status($"Looking through the other {rest.Count} files, to learn when each window is finished.");
            _survey = new(chains);
            await _survey.ReadAsync(rest, decoding, cancel);
        }

        if (_survey is not { } survey || !_hasMovedOn)
        {
            return;
        }

        // One round goes on beside the feeding, which must not get further ahead of it than that.
        _hasMovedOn = false;
        await _closing;
        _closing = CloseAsync(survey, file, cancel);
    }

    /// <summary>Ends when no window is being closed any more.</summary>
    public Task FinishAsync() => _closing;

    private async Task CloseAsync(FileSurvey survey, long file, CancellationToken cancel)
    {
        var open = await windows.ListOpenAsync(cancel);
        var finished = open.Where(window => !survey.HasMoreFor(window, file)).OrderBy(window => chains.DepthOf(window.Kind));
        foreach (var window in finished.ToList().Where(window => !windows.HasOpenUpstream(window, open)))
        {
            await windows.CloseAsync(window.ToString(), cancel);
            open.Remove(window);
        }
    }
}
