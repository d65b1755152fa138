using Microsoft.Extensions.Options;
using Windstream.Chains.Buoys.Files;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Formats.Text;

namespace Windstream.Chains.Buoys;

/// <summary>
/// Finds stations tables: the one in the settings, then any in a file's folder, then those named "station..." in the folder above.
/// </summary>
internal sealed class StationFinder(IOptions<BuoySettings> buoys, IOptions<TextOptions> text)
{
    private const int LargestTable = 8 << 20;
    private const int MostCached = 20_000;

    private readonly Dictionary<(string Path, DateTime Written, long Length), IReadOnlyList<Station>> _seen = [];

    public StationTable Configured() => new(FromSetting());

    public StationTable For(InputFile file)
    {
        var folder = new FileInfo(file.Origin).Directory;
        var above = FilesIn(folder?.Parent).Where(other => other.Name.Contains("station", StringComparison.OrdinalIgnoreCase));
        var inArchive = file.Path == file.Origin ? [] : FilesIn(new FileInfo(file.Path).Directory);
        var candidates = inArchive.Concat(FilesIn(folder)).Concat(above);
        return new([.. FromSetting(), .. candidates.SelectMany(other => Cached(other, ReadIfStationTable))]);
    }

    // A file may be deleted between the listing and the look at its length, which would then throw.
    private static IEnumerable<FileInfo> FilesIn(DirectoryInfo? folder) =>
        (folder?.EnumerateFiles("*", new EnumerationOptions()) ?? [])
        .Where(file => file.Exists && file.Length is > 0 and <= LargestTable && !IgnoredFiles.Contains(file.Name))
        .OrderBy(file => file.Name, StringComparer.Ordinal);

    private IReadOnlyList<Station> FromSetting()
    {
        var path = buoys.Value.Stations;
        if (string.IsNullOrEmpty(path))
        {
            return [];
        }

        if (!File.Exists(path))
        {
            throw new BadInputException($"the setting Buoys:Stations names {path}, which does not exist");
        }

        return Cached(new(path), Read);
    }

    private IReadOnlyList<Station> Cached(FileInfo file, Func<FileInfo, IReadOnlyList<Station>> read)
    {
        if (_seen.Count > MostCached)
        {
            _seen.Clear();
        }

        var key = (file.FullName, file.LastWriteTimeUtc, file.Length);
        if (!_seen.TryGetValue(key, out var stations))
        {
            stations = read(file);
            _seen[key] = stations;
        }

        return stations;
    }

    private IReadOnlyList<Station> ReadIfStationTable(FileInfo file)
    {
        try
        {
            return TextTable.PeekFile(file.FullName, text.Value) is { } head && StationTable.Is(head) ? Read(file) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A neighbouring file that has been deleted or may not be read is no reason to refuse the buoy file.
            return [];
        }
    }

    /// <summary>A bad row is skipped. It is an error only when no station remains.</summary>
    private IReadOnlyList<Station> Read(FileInfo file)
    {
        try
        {
            var faults = new RowFaults();
            var table = TextTable.ReadFile(file.FullName, text.Value, faults);
            var stations = StationTable.Read(table);
            if (stations.Count == 0 && faults.Summary is { } summary)
            {
                throw new BadInputException(summary);
            }

            return [.. stations, .. StationTable.Faulty(table, faults, file.Name)];
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"the stations table {file.Name}: {error.Message}", error);
        }
    }
}
