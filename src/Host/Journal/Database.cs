using System.ComponentModel;
using System.Data.Common;
using System.Web;
using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using LinqToDB;
using Microsoft.Data.Sqlite;
using Npgsql;
using Windstream.Actors;
using Windstream.Host.Configuration;

namespace Windstream.Host.Journal;

[SettingsSection("Database")]
public sealed record DatabaseSettings
{
    [Description("The same as --database, for keeping the password off the command line.")]
    public string? Connection { get; init; }
}

/// <summary>Where the journal and the snapshots are. It never shows its connection string.</summary>
public sealed class Database
{
    private Database(string connectionString, bool isShared) => (ConnectionString, IsShared) = (connectionString, isShared);

    /// <summary>PostgreSQL, which several nodes can use. Otherwise SQLite.</summary>
    public bool IsShared { get; }

    internal string ConnectionString { get; }

    public static Database Sqlite(string path) => new(new SqliteConnectionStringBuilder { DataSource = path }.ToString(), isShared: false);

    /// <param name="connection">A PostgreSQL connection string or URL, or <c>Data Source=FILE</c> for SQLite.</param>
    public static Database Parse(string connection)
    {
        try
        {
            if (connection.StartsWith("postgres://", StringComparison.Ordinal) || connection.StartsWith("postgresql://", StringComparison.Ordinal))
            {
                return Postgres(FromUrl(new(connection)));
            }

            return new DbConnectionStringBuilder { ConnectionString = connection }.TryGetValue("Data Source", out var file)
                ? Sqlite((string)file)
                : Postgres(new(connection));
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or InvalidCastException)
        {
            throw new UsageException("--database takes 'Host=HOST;Database=NAME;Username=USER;Password=SECRET', a postgresql:// URL, or 'Data Source=FILE' for SQLite.");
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

    /// <summary>The size of the journal's entries and snapshots. It fails until their tables exist.</summary>
    public long StoredBytes() => Convert.ToInt64(
        Query("select (select coalesce(sum(length(message)), 0) from journal) + (select coalesce(sum(length(snapshot)), 0) from snapshot)"),
        System.Globalization.CultureInfo.InvariantCulture);

    internal void Configure(AkkaConfigurationBuilder akka)
    {
        if (!IsShared)
        {
            // Both stay set in the file. The first gives the space of deleted entries back.
            Query("pragma auto_vacuum = full; pragma journal_mode = wal");
        }

        akka.WithSqlPersistence(ConnectionString, IsShared ? ProviderName.PostgreSQL15 : ProviderName.SQLiteMS);
    }

    internal void Prove(ActorSystem system, CancellationToken cancel)
    {
        // The driver's own error says more than the journal's time-out would.
        Query("select 1");
        system.ProbeJournalAsync().WaitAsync(cancel).GetAwaiter().GetResult();
    }

    private static Database Postgres(NpgsqlConnectionStringBuilder connection)
    {
        ArgumentException.ThrowIfNullOrEmpty(connection.Host);
        connection.ApplicationName ??= "windstream";
        return new(connection.ToString(), isShared: true);
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
        {
            // libpq writes verify-full where Npgsql writes VerifyFull.
            connection[key == "sslrootcert" ? "Root Certificate" : key == "user" ? "Username" : key] = key == "sslmode" ? query[key]!.Replace("-", "", StringComparison.Ordinal) : query[key];
        }

        return connection;
    }
}
