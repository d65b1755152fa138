using System.Net;

namespace Windstream.Tests.Service;

/// <summary>
/// Hosts in network namespaces of their own, joined by a bridge in another. None has a way out, except to the broker:
/// its loopback port is relayed into each through a Unix socket, so it can be cut off whether it is a mock or real.
/// </summary>
internal sealed class TestNetwork : IDisposable
{
    private readonly string _name = $"ws{Guid.NewGuid():N}"[..10];
    private readonly TempFolder _folder = new();
    private readonly int _brokerPort;
    private readonly List<string> _namespaces = [];
    private readonly List<ServiceProcess> _relays = [];
    private ServiceProcess? _gate;

    public TestNetwork(Broker broker)
    {
        Prerequisite.Require(Environment.IsPrivilegedProcess && OperatingSystem.IsLinux(), "network namespaces need root on Linux");
        var address = broker.Hosts.Split(':');
        Assert.SkipUnless(address is ["127.0.0.1" or "localhost", _], "only a single broker on loopback can be relayed into a namespace");
        _brokerPort = int.Parse(address[1], System.Globalization.CultureInfo.InvariantCulture);
        AddNamespace(Switch);
        Ip(Switch, "link add bridge0 type bridge");
        Ip(Switch, "link set bridge0 up");
        ConnectBroker();
    }

    private string Switch => $"{_name}-switch";

    public static string Address(int host) => $"10.99.0.{host + 1}";

    /// <summary>The start of a command line that runs a program on a host.</summary>
    public string[] On(int host)
    {
        var name = $"{_name}-{host}";
        string[] enter = ["ip", "netns", "exec", name];
        if (!_namespaces.Contains(name))
        {
            AddNamespace(name);
            Ip(Switch, $"link add port{host} type veth peer name eth0 netns {name}");
            Ip(Switch, $"link set port{host} master bridge0 up");
            Ip(name, $"address add {Address(host)}/24 dev eth0");
            Ip(name, "link set eth0 up");
            Ip(name, "link set lo up");
            _relays.Add(Relay(
                enter,
                $"TCP-LISTEN:{_brokerPort},bind={IPAddress.Loopback},fork,reuseaddr,nodelay",
                $"UNIX-CONNECT:{_folder.PathOf("broker")}"));
        }

        return enter;
    }

    /// <summary>Drops all that passes between this host and the others. It still reaches the broker, the database and the output.</summary>
    public void Isolate(int host) => Ip(Switch, $"link set port{host} nomaster");

    public void Rejoin(int host) => Ip(Switch, $"link set port{host} master bridge0");

    /// <summary>Accepts connections on a port of a host and closes them at once, until it is disposed.</summary>
    public ServiceProcess AcceptAndClose(int host, int port) =>
        Relay(On(host), $"TCP-LISTEN:{port},bind={Address(host)},fork,reuseaddr", "EXEC:true");

    public void DisconnectBroker() => _gate!.Dispose();

    public void ConnectBroker() =>
        _gate = Relay([], $"UNIX-LISTEN:{_folder.PathOf("broker")},fork,unlink-early", $"TCP:{IPAddress.Loopback}:{_brokerPort},nodelay");

    public void Dispose()
    {
        _gate?.Dispose();
        _relays.ForEach(relay => relay.Dispose());
        _namespaces.ForEach(name => Tool.Run("ip", "netns", "delete", name));
        _folder.Dispose();
    }

    private static ServiceProcess Relay(string[] enter, string from, string to)
    {
        string[] command = [.. enter, "socat", "-d", "-d", "-b", "65536", from, to];
        return new ServiceProcess(new(command[0], command[1..])).WaitForLog("listening on");
    }

    private static void Ip(string name, string command) => _ = Tool.Run("ip", ["-n", name, .. command.Split(' ')]).Checked;

    private void AddNamespace(string name)
    {
        _ = Tool.Run("ip", "netns", "add", name).Checked;
        _namespaces.Add(name);
    }
}
