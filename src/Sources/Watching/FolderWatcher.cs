using System.Diagnostics;
using Windstream.Engine.Observability;
using Windstream.Sources.Files;
using Windstream.Sources.Inputs;
using Windstream.Sources.Platform;

namespace Windstream.Sources.Watching;

/// <summary>Lists some folders, and finds which of their new files have stopped changing.</summary>
internal sealed class FolderWatcher : IDisposable
{
    private readonly IReadOnlyList<string> _roots;
    private readonly HashSet<string> _folders;
    private readonly string? _excluded;
    private readonly WatchSettings _settings;
    private readonly List<FileSystemWatcher> _notifiers = [];
    private readonly SemaphoreSlim _changed = new(0);
    private Dictionary<FileVersion, long> _firstSeen = [];
    private Dictionary<FileVersion, long> _heldSince = [];
    private Dictionary<FileVersion, OngoingWait> _heldOpen = [];
    private TimeSpan _listingTime;

    /// <param name="excluded">The output folder, which may lie inside a watched one.</param>
    public FolderWatcher(IEnumerable<string> roots, string? excluded, WatchSettings settings)
    {
        _roots = [.. roots.Select(Path.GetFullPath)];
        _excluded = excluded is null ? null : excluded + '/';
        _settings = settings;
        _folders = [.. _roots.Where(Directory.Exists)];
        foreach (var root in _folders)
        {
            var notifier = new FileSystemWatcher(root) { IncludeSubdirectories = true };
            _notifiers.Add(notifier);
            notifier.Created += OnChanged;
            notifier.Changed += OnChanged;
            notifier.Renamed += OnChanged;
            try
            {
                notifier.EnableRaisingEvents = true;
            }
            catch (IOException)
            {
                // The system has no notifications to spare. Polling finds the same files.
            }
        }
    }

    /// <summary>The files and folders of the last listing that could not be looked at. They may not be gone.</summary>
    public IReadOnlyList<string> Unreadable { get; private set; } = [];

    /// <summary>In the order of their names.</summary>
    public List<FileVersion> List()
    {
        var started = Stopwatch.GetTimestamp();
        // A file that was named itself may be removed when it is old. A folder that has gone is an outage.
        var roots = _roots.Where(root => _folders.Contains(root) || Path.Exists(root));
        var paths = InputPaths.Expand(roots).Distinct().Where(path => !IsExcluded(path));
        var found = paths.Select(path => (Path: path, File: Describe(path))).ToList();
        Unreadable = [.. found.Where(entry => entry.File is null).Select(entry => entry.Path)];
        _listingTime = Stopwatch.GetElapsedTime(started);
        return [.. found.Select(entry => entry.File).OfType<FileVersion>()];
    }

    /// <param name="unknown">The listed files that have not been taken.</param>
    /// <param name="atOnce">Takes files without waiting to see whether they change.</param>
    public List<FileVersion> Ready(List<FileVersion> unknown, bool atOnce)
    {
        var now = Stopwatch.GetTimestamp();
        _firstSeen = unknown.ToDictionary(file => file, file => _firstSeen.GetValueOrDefault(file, now));
        var ready = new List<FileVersion>();
        var heldSince = new Dictionary<FileVersion, long>();
        var heldOpen = new List<FileVersion>();
        var earlierIsChanging = false;
        foreach (var file in unknown)
        {
            if (Stopwatch.GetElapsedTime(_firstSeen[file], now) < _settings.Settle && !atOnce)
            {
                earlierIsChanging = true;
                continue;
            }

            // Files that are copied together keep the order of their names, even when a listing has seen a later one first.
            // One slow upload must not hold up the others for long, though.
            if (earlierIsChanging)
            {
                heldSince[file] = _heldSince.GetValueOrDefault(file, now);
                if (Stopwatch.GetElapsedTime(heldSince[file], now) < 3 * _settings.Settle)
                {
                    continue;
                }
            }

            (Posix.IsOpenForWriting(file.Path) ? heldOpen : ready).Add(file);
        }

        _heldSince = heldSince;
        WaitForWriters(heldOpen);
        return [.. Arrival.ForecastsFirst(ready, file => file.Path)];
    }

    /// <summary>Whether the file changed so lately that the rest of it may still come.</summary>
    public bool IsRecentlyChanged(FileVersion file) =>
        UnchangedFor(file) < _settings.DamagePatience && DateTime.UtcNow - file.Modified < _settings.DamagePatience;

    public DateTime SeenAt(FileVersion file) => DateTime.UtcNow - UnchangedFor(file);

    public async Task WaitAsync(CancellationToken cancel)
    {
        // A large folder is listed less often, so that listing never takes more than a third of the time.
        await Task.Delay(2 * _listingTime + TimeSpan.FromMilliseconds(10), cancel);
        await _changed.WaitAsync(_firstSeen.Count > 0 ? _settings.Settle / 4 : _settings.Poll, cancel);
    }

    public void Dispose()
    {
        _notifiers.ForEach(notifier => notifier.Dispose());
        WaitForWriters([]);
    }

    private static FileVersion? Describe(string path)
    {
        try
        {
            var link = new FileInfo(path);
            var isLink = link.Exists && link.Attributes.HasFlag(FileAttributes.ReparsePoint);
            var file = isLink ? link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : link;
            if (file is not { Exists: true } || (file.Length == 0 && Posix.IsPipe(path)))
            {
                return null;
            }

            return new(path, file.Length, file.LastWriteTimeUtc);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Such as a link that leads to itself. It must not hide the other files.
            return null;
        }
    }

    // A file that grows is another version each time, so only one that stands still comes to count as a stall.
    private void WaitForWriters(List<FileVersion> files)
    {
        foreach (var released in _heldOpen.Keys.Except(files))
        {
            _heldOpen[released].Dispose();
        }

        _heldOpen = files.ToDictionary(
            file => file,
            file => _heldOpen.GetValueOrDefault(file) ?? Waits.Begin("A watched file", $"{file.Path} is still open for writing"));
    }

    private TimeSpan UnchangedFor(FileVersion file) => Stopwatch.GetElapsedTime(_firstSeen[file]);

    private bool IsExcluded(string path) => _excluded is not null && path.StartsWith(_excluded, StringComparison.Ordinal);

    private void OnChanged(object sender, FileSystemEventArgs change)
    {
        if (_changed.CurrentCount == 0 && !IsExcluded(change.FullPath))
        {
            _changed.Release();
        }
    }
}
