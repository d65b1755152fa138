using System.Diagnostics;

namespace Windstream.Tests.Support;

/// <summary>A PostgreSQL server of the system's own, on loopback and a Unix socket, for one test.</summary>
internal sealed class Postgres : IDisposable
{
    private readonly TempFolder _folder = new();

    public Postgres()
    {
        if (Environment.IsPrivilegedProcess)
        {
            _ = Tool.Run("chown", "postgres", _folder.Path).Checked;
        }

        Run("initdb", "--no-sync", "--auth=trust", "--username=windstream", "--locale=C", "--encoding=UTF8");
        Start();
    }

    public static string? Binaries { get; } = Directory.Exists("/usr/lib/postgresql")
        ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => Path.Combine(version, "bin")).Order()
            .LastOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")))
        : Environment.GetEnvironmentVariable("PATH")?.Split(':').FirstOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")));

    public int Port { get; } = Loopback.FreePort();

    public string SocketFolder => _folder.Path;

    public string Connection => $"Host=127.0.0.1;Port={Port};Database=postgres;Username=windstream";

    /// <summary>Reaches it from another network namespace too.</summary>
    public string SocketConnection => $"Host={SocketFolder};Port={Port};Database=postgres;Username=windstream";

    public void Start() => Run(
        "pg_ctl", "start", "--wait", "--timeout=200", "--log", _folder.PathOf("log"), "-o", $"-p {Port} -h 127.0.0.1 -k {SocketFolder}");

    /// <summary>As in a crash: open transactions are lost, and the next start recovers.</summary>
    public void Stop() => Run("pg_ctl", "stop", "--mode=immediate");

    /// <summary>A backup, made as the manual says.</summary>
    /// <returns>Its path.</returns>
    public string Dump()
    {
        var path = _folder.PathOf($"{Guid.NewGuid():N}.dump");
        RunClient("pg_dump", "--format=custom", $"--file={path}");
        return path;
    }

    public void Restore(string dump) => RunClient("pg_restore", "--clean", "--single-transaction", dump);

    public void Dispose()
    {
        if (File.Exists(_folder.PathOf("data", "postmaster.pid")))
        {
            Stop();
        }

        _folder.Dispose();
    }

    private void RunClient(string program, params string[] arguments) =>
        _ = Tool.Run(Path.Combine(Binaries!, program), [$"--dbname=postgresql://windstream@127.0.0.1:{Port}/postgres", .. arguments])
            .Checked;

    private void Run(string program, params string[] arguments)
    {
        // The server refuses to run as root.
        string[] command = [Path.Combine(Binaries!, program), "-D", _folder.PathOf("data"), .. arguments];
        command =
            Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups", .. command] : command;
        _ = Tool.Run(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = _folder.Path }).Checked;
    }
}
