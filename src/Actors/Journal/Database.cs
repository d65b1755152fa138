using System.Data.Common;
using System.Globalization;
using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using LinqToDB;
using Microsoft.Data.Sqlite;
using Npgsql;
using Windstream.Engine.Configuration;

namespace Windstream.Actors.Journal;

/// <summary>Where the journal and the snapshots are. It never shows its connection string.</summary>
public sealed class Database
{
    private Database(string connectionString, bool isShared)
    {
        ConnectionString = connectionString;
        IsShared = isShared;
    }

    /// <summary>PostgreSQL, which several nodes can use. Otherwise SQLite.</summary>
    public bool IsShared { get; }

    internal string ConnectionString { get; }

    public static Database Sqlite(string path) => new(new SqliteConnectionStringBuilder { DataSource = path }.ToString(), isShared: false);

    /// <param name="connection">A PostgreSQL connection string or URL, or <c>Data Source=FILE</c> for SQLite.</param>
    public static Database Parse(string connection)
    {
        try
        {
            return FindSqliteFile(connection) is { } file
                ? Sqlite(file)
                : new(PostgresConnection.Parse(connection).ToString(), isShared: true);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or InvalidCastException)
        {
            throw new UsageException(
                "--database takes 'Host=HOST;Database=NAME;Username=USER;Password=SECRET', a postgresql:// URL or psql's keywords, "
                + "or 'Data Source=FILE' for SQLite.");
        }
    }

    public DbConnection Open()
    {
        DbConnection connection = IsShared ? new NpgsqlConnection(ConnectionString) : new SqliteConnection(ConnectionString);
        try
        {
            connection.Open();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public object? Query(string sql)
    {
        using var connection = Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    /// <summary>Whether it answers, and has the journal's table.</summary>
    public bool HasJournal() => FindFault() is null;

    /// <returns>Why <see cref="HasJournal"/> is false, or null.</returns>
    public string? FindFault()
    {
        try
        {
            Query("select 1 from journal limit 1");
            return null;
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            return error.Message;
        }
    }

    /// <summary>The size of the journal's entries and snapshots. It fails until their tables exist.</summary>
    public long StoredBytes() => Convert.ToInt64(
        Query("select (select coalesce(sum(length(message)), 0) from journal) + (select coalesce(sum(length(snapshot)), 0) from snapshot)"),
        CultureInfo.InvariantCulture);

    internal void Configure(AkkaConfigurationBuilder akka)
    {
        if (!IsShared)
        {
            PrepareFile();
        }

        akka.WithSqlPersistence(ConnectionString, IsShared ? ProviderName.PostgreSQL15 : ProviderName.SQLiteMS);
    }

    /// <summary>Creates the journal's tables, and throws if they cannot be used.</summary>
    internal void Verify(ActorSystem system, CancellationToken cancel)
    {
        // The driver's own error says more than the journal's time-out would.
        Query("select 1");
        var recovered = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(Props.Create<JournalProbe>(recovered));
        recovered.Task.WaitAsync(cancel).GetAwaiter().GetResult();
    }

    private static string? FindSqliteFile(string connection)
    {
        if (!connection.Contains("Data Source", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var keywords = new DbConnectionStringBuilder { ConnectionString = connection };
        return keywords.TryGetValue("Data Source", out var file) ? (string)file : null;
    }

    private void PrepareFile()
    {
        try
        {
            // Both stay set in the file. The first gives the space of deleted entries back.
            Query("pragma auto_vacuum = full");
            Query("pragma journal_mode = wal");
        }
        catch (SqliteException error)
        {
            var path = new SqliteConnectionStringBuilder(ConnectionString).DataSource;
            throw new IOException($"{path} cannot be used as the journal: {error.Message}", error);
        }
    }
}
