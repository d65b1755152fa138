using Windstream.Actors.Journal;
using Windstream.Engine.Configuration;

namespace Windstream.Tests.Journal;

public class ConnectionTests
{
    [Fact]
    public void Kerberos_is_tried_only_when_asked_for_and_of_several_hosts_only_the_primary_will_do()
    {
        var (plain, several) = (PostgresConnection.Parse("Host=db"), PostgresConnection.Parse("Host=a,b;GssEncryptionMode=Prefer"));

        Assert.Equal((Npgsql.GssEncryptionMode.Disable, null), (plain.GssEncryptionMode, plain.TargetSessionAttributes));
        Assert.Equal((Npgsql.GssEncryptionMode.Prefer, "primary"), (several.GssEncryptionMode, several.TargetSessionAttributes));
        Assert.Equal(Npgsql.SslMode.VerifyFull, PostgresConnection.Parse("postgres://[::1]:5433/x?sslmode=verify-full").SslMode);
    }

    [Theory]
    [InlineData("host=db keepalives=1 keepalives_idle=30 keepalives_interval=10 keepalives_count=5", true, 30, 10)]
    [InlineData("postgresql://db/x?keepalives_interval=10&tcp_user_timeout=9000", true, 7200, 10)]
    [InlineData("host=db keepalives_idle=30 keepalives=0", false, 0, 0)]
    public void The_keepalives_of_libpq_become_those_of_npgsql(string text, bool isOn, int idle, int interval)
    {
        var connection = PostgresConnection.Parse(text);

        Assert.Equal((isOn, idle, interval), (connection.TcpKeepAlive, connection.TcpKeepAliveTime, connection.TcpKeepAliveInterval));
    }

    [Theory]
    [InlineData("host=db keepalives=hunter2")]
    [InlineData("postgresql://user:hunter2@db/x?colour=blue")]
    [InlineData("Database=x;Password=hunter2")]
    [InlineData("hunter2")]
    public void A_wrong_connection_is_refused_without_being_repeated(string connection) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<UsageException>(() => Database.Parse(connection)).Message, StringComparison.Ordinal);
}
