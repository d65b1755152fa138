using Windstream.Formats.NetCdf;
using Windstream.Formats.Tables;
using Windstream.Formats.Text;
using TextColumn = Windstream.Formats.Text.TextColumn;

namespace Windstream.Formats.Collocations;

/// <summary>The values of one source, row by row. Missing ones are NaN.</summary>
public sealed record Source(string Name, double[] Values);

/// <summary>Reads collocated sources from the columns of a text or Parquet table, or the variables of a NetCDF file.</summary>
public static class CollocationFile
{
    private static readonly string[] NoSources =
    [
        "time", "date", "datetime", "timestamp", "year", "month", "day", "hour", "minute", "second", "lat",
        "lats", "latitude", "lon", "lons", "longitude",
        "id", "index", "row", "n", "station", "station_id", "distance", "distance_km", "dist", "colloc_dist",
    ];

    /// <param name="wanted">Titles, or numbers from 1. Without any, every column of numbers that is no time, position or index.</param>
    public static IReadOnlyList<Source> Read(string path, IReadOnlyList<string> wanted, TextOptions options, RowFaults faults)
    {
        var head = new byte[8];
        using (var stream = File.OpenRead(path))
        {
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        if (NetCdfFile.HasSignature(head))
        {
            using var file = NetCdfFile.Open(path);
            return Choose([.. file.AllVariables.Select((variable, i) => new Candidate(
                new(i, variable.Path, ""), !variable.IsText && variable.Dimensions is [var only] && only.Name != variable.Name, () =>
                    variable.ReadDoubles()))], wanted);
        }

        if (head.AsSpan().StartsWith("PAR1"u8))
        {
            var stored = TableFiles.Read(path);
            return Choose([.. stored.Columns.Select((column, i) => new Candidate(
                new(i, column.Name, ""), column is NumberColumn or IntegerColumn, () => stored.Numbers(column.Name)))], wanted);
        }

        var table = TextTable.PeekFile(path, options) is null
            ? throw new BadInputException("not a text table, NetCDF or Parquet")
            : TextTable.ReadFile(path, options, faults);

        // An untitled first column under a header is the index that pandas and R write.
        return Choose([.. table.Columns.Select(column => new Candidate(
            column, table.IsNumeric(column) && !(table.HasHeader && column.Title == "column 1"), () => table.Numbers(column)))], wanted);
    }

    private static List<Source> Choose(List<Candidate> candidates, IReadOnlyList<string> wanted)
    {
        var chosen = wanted.Count == 0
            ? candidates.Where(candidate => candidate.IsNumeric && !NoSources.Any(candidate.Column.IsNamed))
            : wanted.Select(name => candidates.Find(candidate => candidate.Column.IsNamed(name))
                ?? candidates.Find(candidate => $"{candidate.Column.Index + 1}" == name)
                ?? throw new BadInputException(
                    $"there is no column '{name}'; it has {string.Join(", ", candidates.Select(candidate => candidate.Column.Title))}"));
        return [.. chosen.Select(candidate => new Source(candidate.Column.Title, candidate.Read()))];
    }

    private sealed record Candidate(TextColumn Column, bool IsNumeric, Func<double[]> Read);
}
