using Microsoft.Data.Sqlite;
using Windstream.Sources.Inputs;

namespace Windstream.Sources.Watching;

/// <summary>A file as it was at one moment. A file that is written again is a new arrival.</summary>
internal sealed record FileVersion(string Path, long Size, DateTime Modified);

internal sealed record LedgerEntry(FileVersion File, long Sequence, DateTime Arrived, bool Done, bool HasReferences);

/// <summary>
/// What a watcher has taken, in SQLite. An entry is made before the first record is handed on and is marked done after
/// the last product, so a restart takes up the same files in the same order, with the same arrival times.
/// </summary>
internal sealed class FileLedger : IDisposable
{
    private const int Version = 1;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, LedgerEntry> _entries = [];

    /// <param name="path">Null to remember nothing beyond this process.</param>
    public FileLedger(string? path)
    {
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path ?? ":memory:", Pooling = false }.ToString());
        try
        {
            Load(path);
        }
        catch (SqliteException error)
        {
            throw new IOException($"{path} cannot be used as the ledger of watched files: {error.Message}", error);
        }
    }

    public List<LedgerEntry> Entries => Locked(() => _entries.Values.OrderBy(entry => entry.Sequence).ToList());

    /// <summary>The files up to this number are in the journal, as the journal has confirmed.</summary>
    public long Checkpoint
    {
        get => ReadMark("checkpoint");
        set => WriteMark("checkpoint", value);
    }

    /// <summary>The files up to this number were fed into a journal that has been lost.</summary>
    public long RebuildUntil => ReadMark("rebuild_until");

    /// <summary>The number up to which all files are done.</summary>
    public long DoneUntil => (long)Locked(() => Execute(
        "select coalesce((select min(sequence) - 1 from files where not done), (select max(seq) from sqlite_sequence), 0)"))!;

    public bool HasUnfinished => Locked(() => Execute("select 1 from files where not done limit 1")) is not null;

    /// <summary>Marks the files after a number as not done.</summary>
    /// <returns>How many files between that number and the checkpoint are no longer there.</returns>
    public long Rewind(long sequence) => Locked(() =>
    {
        var checkpoint = Checkpoint;
        var present = _entries.Values.Count(entry => entry.Sequence > sequence && entry.Sequence <= checkpoint);
        Execute(
            """
            begin;
            insert or replace into marks select 'rebuild_until', max(seq) from sqlite_sequence;
            update files set done = 0 where sequence > @0;
            insert or replace into marks values ('checkpoint', @0);
            commit
            """,
            sequence);
        foreach (var entry in _entries.Values.Where(entry => entry.Sequence > sequence).ToList())
        {
            _entries[entry.File.Path] = entry with { Done = false };
        }

        return checkpoint - sequence - present;
    });

    public bool Knows(FileVersion file) => Locked(() => _entries.GetValueOrDefault(file.Path)?.File == file);

    public LedgerEntry Begin(FileVersion file, DateTime arrived) => Locked(() =>
    {
        Execute(
            "insert or replace into files values (null, @0, @1, @2, @3, 0, 0)", file.Path, file.Size, file.Modified.Ticks, arrived.Ticks);
        var sequence = (long)Execute("select last_insert_rowid()")!;
        var entry = new LedgerEntry(file, sequence, arrived, Done: false, HasReferences: false);
        _entries[file.Path] = entry;
        return entry;
    });

    public void Finish(LedgerEntry entry, bool hasReferences)
    {
        lock (_entries)
        {
            Execute("update files set done = 1, has_references = @0 where sequence = @1", hasReferences, entry.Sequence);

            // The file may have been replaced or removed meanwhile.
            if (_entries.GetValueOrDefault(entry.File.Path) == entry)
            {
                _entries[entry.File.Path] = entry with { Done = true, HasReferences = hasReferences };
            }
        }
    }

    /// <summary>Forgets the files that are no longer there, which keeps the ledger as small as the folder.</summary>
    /// <returns>Their paths.</returns>
    public List<string> ForgetAllBut(IReadOnlySet<string> present, IReadOnlyList<string> unreadable) => Locked(() =>
    {
        var gone = _entries.Keys.Where(path => !present.Contains(path) && !unreadable.Any(root => InputPaths.IsAtOrBelow(path, root)))
            .ToList();
        foreach (var path in gone)
        {
            Execute("delete from files where path = @0", path);
            _entries.Remove(path);
        }

        return gone;
    });

    public void Dispose()
    {
        lock (_entries)
        {
            _connection.Dispose();
        }
    }

    private void Load(string? path)
    {
        _connection.Open();
        if (Execute("pragma user_version") is long found and > Version)
        {
            throw new IOException($"{path} has format version {found}; a newer Windstream wrote it.");
        }

        Execute($"""
            pragma journal_mode = wal;
            create table if not exists files (sequence integer primary key autoincrement, path text not null unique,
                size integer not null, modified integer not null, arrived integer not null,
                done integer not null, has_references integer not null);
            create index if not exists unfinished on files (sequence) where not done;
            create table if not exists marks (name text primary key, value integer not null);
            pragma user_version = {Version};
            """);
        using var all = new SqliteCommand("select path, size, modified, sequence, arrived, done, has_references from files", _connection);
        using var row = all.ExecuteReader();
        while (row.Read())
        {
            var file = new FileVersion(row.GetString(0), row.GetInt64(1), new(row.GetInt64(2), DateTimeKind.Utc));
            _entries[file.Path] = new(
                file,
                Sequence: row.GetInt64(3),
                Arrived: new(row.GetInt64(4), DateTimeKind.Utc),
                Done: row.GetBoolean(5),
                HasReferences: row.GetBoolean(6));
        }
    }

    private long ReadMark(string name) => (long?)Locked(() => Execute("select value from marks where name = @0", name)) ?? 0;

    private void WriteMark(string name, long value) => Locked(() => Execute("insert or replace into marks values (@0, @1)", name, value));

    private T Locked<T>(Func<T> action)
    {
        lock (_entries)
        {
            return action();
        }
    }

    private object? Execute(string sql, params object[] values)
    {
        using var command = new SqliteCommand(sql, _connection);
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"@{i}", value)));
        return command.ExecuteScalar();
    }
}
