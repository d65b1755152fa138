using System.Data.Common;
using Google.Protobuf;
using Windstream.Engine.Hosting;

namespace Windstream.Actors.Journal;

/// <summary>The state table in SQLite or PostgreSQL. It is made when it is first needed, and again if it has gone.</summary>
public sealed class SqlStateTable(Database database, RunPolicy run) : IStateTable
{
    private const long CreationLock = 0x57696E6474;
    private const string UndefinedTable = "42P01";

    private bool _exists;

    // In seconds since 1970, by the database's clock.
    private string Now => database.IsShared ? "extract(epoch from clock_timestamp())::float8" : "unixepoch('subsec')";

    private string Written => database.IsShared ? "greatest(written, extract(epoch from pg_postmaster_start_time())::float8)" : "written";

    public IReadOnlyList<StateRow> List(string prefix) => Execute(
        $"select key, value, ordering, {Now} - {Written} from windstream_state where run = @run and substr(key, 1, length(@key)) = @key",
        prefix,
        ReadRows);

    public bool Write(string key, IMessage value, long order = 0) => Execute(
        $"""
        insert into windstream_state values (@run, @key, @value, @ordering, {Now})
        on conflict (run, key) do update set value = excluded.value, ordering = excluded.ordering, written = excluded.written
        where windstream_state.ordering <= excluded.ordering
        """,
        key,
        command =>
        {
            AddParameter(command, "value", value.ToByteArray());
            AddParameter(command, "ordering", order);
            return command.ExecuteNonQuery() == 1;
        });

    public void Delete(string key) =>
        Execute("delete from windstream_state where run = @run and key = @key", key, command => command.ExecuteNonQuery());

    private static List<StateRow> ReadRows(DbCommand command)
    {
        using var reader = command.ExecuteReader();
        var rows = new List<StateRow>();
        while (reader.Read())
        {
            rows.Add(new(reader.GetString(0), (byte[])reader[1], reader.GetInt64(2), TimeSpan.FromSeconds(reader.GetDouble(3))));
        }

        return rows;
    }

    private static void AddParameter(DbCommand command, string name, object value)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = $"@{name}";
        parameter.Value = value;
        command.Parameters.Add(parameter);
    }

    private T Execute<T>(string sql, string key, Func<DbCommand, T> execute)
    {
        CreateOnce();
        using var connection = database.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        AddParameter(command, "run", run.Name);
        AddParameter(command, "key", key);
        try
        {
            return execute(command);
        }
        catch (DbException error) when (error.SqlState == UndefinedTable)
        {
            _exists = false;
            throw;
        }
    }

    private void CreateOnce()
    {
        if (_exists)
        {
            return;
        }

        // Two nodes that create a table in PostgreSQL at once can collide, even with "if not exists".
        var turn = database.IsShared ? $"select pg_advisory_xact_lock({CreationLock});" : "";
        database.Query($"""
            {turn}
            create table if not exists windstream_state (
                run text, key text, value {(database.IsShared ? "bytea" : "blob")} not null, ordering bigint not null,
                written double precision not null, primary key (run, key))
            """);
        _exists = true;
    }
}
