using System.Globalization;
using Akka.Actor;
using Akka.Cluster;
using Npgsql;

namespace Windstream.Actors.Clustering;

/// <summary>The members of a cluster, as rows in the database of its journal.</summary>
internal sealed class NodeTable(string connectionString, string run, UniqueAddress self)
{
    public const int MaxAgeSeconds = 10;
    private const long FoundingLock = 0x57696E6473;
    private const string Insert = "insert into windstream_nodes values (@run, @incarnation, @address, clock_timestamp())";
    private const string OwnRow = "run = @run and incarnation = @incarnation";

    // After a restart of the database no heartbeat is recent, though the nodes may be alive. So a row's age counts from that restart.
    private static readonly string Living =
        $"run = @run and greatest(seen, pg_postmaster_start_time()) > clock_timestamp() - interval '{MaxAgeSeconds} seconds'";

    private static readonly string LockAndCreate = $"""
        set local idle_in_transaction_session_timeout = '10s';
        select pg_advisory_xact_lock({FoundingLock});
        create table if not exists windstream_nodes (
            run text, incarnation text, address text not null, seen timestamptz not null, primary key (run, incarnation))
        """;

    /// <summary>The members with a recent heartbeat, as host:port.</summary>
    public static List<(string Incarnation, string Address, DateTime Seen)> ListLiving(string connectionString, string run)
    {
        using var connection = new NpgsqlConnection(connectionString);
        connection.Open();
        using var hasTable = new NpgsqlCommand("select to_regclass('windstream_nodes') is not null", connection);
        if (hasTable.ExecuteScalar() is not true)
        {
            return [];
        }

        using var select = new NpgsqlCommand($"select incarnation, address, seen from windstream_nodes where {Living}", connection);
        select.Parameters.AddWithValue("run", run);
        using var row = select.ExecuteReader();
        var members = new List<(string, string, DateTime)>();
        while (row.Read())
        {
            members.Add((row.GetString(0), row.GetString(1).Split('@')[^1], row.GetDateTime(2)));
        }

        return members;
    }

    /// <summary>Where no row has a recent heartbeat, this node's row replaces them all, and it must found the cluster.</summary>
    /// <returns>The addresses of the rows with a recent heartbeat.</returns>
    public async Task<List<Address>> FindMembersOrFoundAsync(CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await using var deleteObsolete = Command(connection, $"""
            {LockAndCreate};
            delete from windstream_nodes where run = @run and (address = @address or seen < clock_timestamp() - interval '7 days')
            """);
        await deleteObsolete.ExecuteNonQueryAsync(cancel);

        await using var select = Command(
            connection, $"select array(select address from windstream_nodes where {Living} order by seen desc)");
        if (await select.ExecuteScalarAsync(cancel) is string[] { Length: > 0 } members)
        {
            return [.. members.Select(Address.Parse)];
        }

        await using var replaceAll = Command(connection, $"delete from windstream_nodes where run = @run; {Insert}");
        await replaceAll.ExecuteNonQueryAsync(cancel);
        await transaction.CommitAsync(cancel);
        return [];
    }

    public Task RegisterAsync(CancellationToken cancel) =>
        ExecuteAsync($"begin; {LockAndCreate}; {Insert} on conflict (run, incarnation) do update set seen = excluded.seen; commit", cancel);

    /// <returns>False when this node's row is gone.</returns>
    public async Task<bool> RefreshAsync(CancellationToken cancel) =>
        await ExecuteAsync($"update windstream_nodes set seen = clock_timestamp() where {OwnRow}", cancel) == 1;

    /// <summary>Does nothing once this node's own row is gone, so that a node which was removed cannot remove the others.</summary>
    public Task RemoveOtherAsync(UniqueAddress other, CancellationToken cancel) => ExecuteAsync(
        $"delete from windstream_nodes where run = @run and incarnation = @other and exists (select from windstream_nodes where {OwnRow})",
        cancel,
        new NpgsqlParameter("other", IncarnationOf(other)));

    public Task LeaveAsync() => ExecuteAsync($"delete from windstream_nodes where {OwnRow}", CancellationToken.None);

    public static string IncarnationOf(UniqueAddress node) => node.Uid.ToString(CultureInfo.InvariantCulture);

    private async Task<int> ExecuteAsync(string sql, CancellationToken cancel, params NpgsqlParameter[] more)
    {
        await using var connection = await OpenAsync(cancel);
        await using var command = Command(connection, sql);
        command.Parameters.AddRange(more);
        return await command.ExecuteNonQueryAsync(cancel);
    }

    private async Task<NpgsqlConnection> OpenAsync(CancellationToken cancel)
    {
        var connection = new NpgsqlConnection(connectionString);
        await connection.OpenAsync(cancel);
        return connection;
    }

    private NpgsqlCommand Command(NpgsqlConnection connection, string sql) => new(sql, connection)
    {
        Parameters = { new("run", run), new("incarnation", IncarnationOf(self)), new("address", self.Address.ToString()) },
    };
}
