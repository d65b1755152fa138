using System.Data.Common;
using System.Text.RegularExpressions;
using Npgsql;

namespace Windstream.Actors.Journal;

/// <summary>The ways in which users name a PostgreSQL database: Npgsql's own, and libpq's URL and list of keywords.</summary>
public static partial class PostgresConnection
{
    // Linux's own tcp_keepalive_time.
    private const int UsualIdleSeconds = 7200;

    // Npgsql knows libpq's other keywords, with spaces for the underscores.
    private static readonly Dictionary<string, string> NpgsqlKeywords = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["gssencmode"] = "GSS Encryption Mode",
        ["target_session_attrs"] = "Target Session Attributes",
        ["keepalives_idle"] = "Tcp Keepalive Time",
        ["keepalives_interval"] = "Tcp Keepalive Interval",
    };

    /// <exception cref="ArgumentException">It names no host, or has a keyword or a value that is not known.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        var connection = ParseAnyForm(text);
        ArgumentException.ThrowIfNullOrEmpty(connection.Host);
        connection.ApplicationName ??= "windstream";
        var givenKeywords = new DbConnectionStringBuilder { ConnectionString = connection.ToString() };
        if (!givenKeywords.ContainsKey("GSS Encryption Mode"))
        {
            // Npgsql 10 tries Kerberos first. Without its library, as in .NET's images, that prints errors and can hang a connection.
            connection.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        if (connection.Host.Contains(','))
        {
            // By default any host that answers will do, a standby too.
            connection.TargetSessionAttributes ??= "primary";
        }

        return connection;
    }

    private static NpgsqlConnectionStringBuilder ParseAnyForm(string text)
    {
        var url = Url().Match(text);
        if (url.Success)
        {
            return FromKeywords(KeywordsOfUrl(url));
        }

        var list = KeywordList().Match(text);
        return list.Success ? FromKeywords(KeywordsOfList(list)) : new(text);
    }

    private static NpgsqlConnectionStringBuilder FromKeywords(IEnumerable<(string Key, string Value)> keywords)
    {
        var connection = new NpgsqlConnectionStringBuilder();
        var given = keywords.Where(keyword => keyword.Value.Length > 0).ToList();
        foreach (var (key, value) in given.Where(keyword => keyword.Key is not ("keepalives" or "keepalives_count" or "tcp_user_timeout")))
        {
            var npgsqlKey = NpgsqlKeywords.GetValueOrDefault(key, key.Replace('_', ' '));

            // libpq writes verify-full where Npgsql writes VerifyFull.
            connection[npgsqlKey] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }

        SetKeepalives(connection, given);
        return connection;
    }

    // In libpq they are on unless keepalives is 0. Npgsql leaves the number of probes and the timeout to the system.
    private static void SetKeepalives(NpgsqlConnectionStringBuilder connection, List<(string Key, string Value)> keywords)
    {
        var own = keywords.FindAll(
            keyword => keyword.Key.StartsWith("keepalives", StringComparison.Ordinal) || keyword.Key == "tcp_user_timeout");
        if (own.Find(keyword => !keyword.Value.All(char.IsAsciiDigit)).Key is { } wrong)
        {
            throw new ArgumentException($"{wrong} must be a whole number.");
        }

        if (own.FindLast(keyword => keyword.Key == "keepalives").Value?.Trim('0') == "")
        {
            connection.TcpKeepAliveTime = 0;
            connection.TcpKeepAliveInterval = 0;
        }
        else if (own.Count > 0)
        {
            connection.TcpKeepAlive = true;

            // Npgsql refuses an interval without an idle time.
            var lacksIdleTime = connection.TcpKeepAliveInterval > 0 && connection.TcpKeepAliveTime == 0;
            connection.TcpKeepAliveTime = lacksIdleTime ? UsualIdleSeconds : connection.TcpKeepAliveTime;
        }
    }

    // Npgsql takes several hosts, each with its port, in the same way as the URL does.
    private static IEnumerable<(string, string)> KeywordsOfUrl(Match url)
    {
        var parts = UrlParts.Select(key => (Key: key, url.Groups[key].Value));
        return parts.Concat(CapturedPairs(url)).Select(pair => (Uri.UnescapeDataString(pair.Key), Uri.UnescapeDataString(pair.Value)));
    }

    private static IEnumerable<(string, string)> KeywordsOfList(Match list) =>
        CapturedPairs(list).Select(pair => (pair.Key, Escape().Replace(pair.Value, "$1")));

    private static IEnumerable<(string Key, string Value)> CapturedPairs(Match match) =>
        match.Groups["key"].Captures.Zip(match.Groups["value"].Captures, (key, value) => (key.Value, value.Value));

    private static string[] UrlParts => ["user", "password", "host", "port", "dbname"];

    [GeneratedRegex("""
        ^postgres(ql)?://
        ((?<user>[^:@/?]*) (:(?<password>[^@/?]*))? @)?
        (\[(?<host>[^\]]+)\] (:(?<port>\d+))? | (?<host>[^:,@/?]*) (:(?<port>\d+))? | (?<host>[^@/?]*,[^@/?]*))
        (/(?<dbname>[^?]*))?
        ([?&] (?<key>[^=&]+) = (?<value>[^&]*))* \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Url();

    // As in: host=db dbname=windstream password='two words'
    [GeneratedRegex(
        @"^(\s*(?<key>[a-z_]+)\s*=\s*('(?<value>([^'\\]|\\.)*)'|(?<value>[^\s';]+)(?!\S)))+\s*\z", RegexOptions.ExplicitCapture)]
    private static partial Regex KeywordList();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
