using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;
using Windstream.Engine.Observability;

namespace Windstream.Actors.Clustering.Tls;

/// <summary>
/// Mutual TLS between nodes, in which a failed handshake costs only its connection. Akka's own transport ends the actor system when
/// a handshake that it began fails, even if the peer merely died in the middle, and has no setting against that.
/// </summary>
public sealed class TlsTransport : Transport
{
    // Akka wraps a message once more after it has checked the size.
    private const int EnvelopeBytes = 64;

    private static readonly TimeSpan AcceptPause = TimeSpan.FromMilliseconds(100);

    private readonly TlsSetup _setup;
    private readonly LogThrottle _failures = new(TimeSpan.FromMinutes(1));
    private readonly ConcurrentDictionary<TlsLink, Task> _links = [];
    private readonly TaskCompletionSource _shutDown = new();
    private Address? _address;

    public TlsTransport(ActorSystem system, Config config)
    {
        System = system;
        Config = config;
        SchemeIdentifier = "ssl.tcp";
        MaximumPayloadBytes = TlsLink.LargestFrame - EnvelopeBytes;
        _setup = system.Settings.Setup.Get<TlsSetup>().Value;
    }

    public override async Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var cluster = _setup.Cluster;
        var server = new TcpListener(await ResolveAsync(cluster.BindHost ?? cluster.Host), cluster.Port);
        server.Start();
        _address = AddressOf(cluster.Host, ((IPEndPoint)server.LocalEndpoint).Port);
        var listener = new TaskCompletionSource<IAssociationEventListener>(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = ServeAsync(server, listener.Task);
        return (_address, listener);
    }

    public override bool IsResponsibleFor(Address remote) => true;

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            using var deadline = new CancellationTokenSource(_setup.Timeout);
            await socket.ConnectAsync(await ResolveAsync(remoteAddress.Host!), remoteAddress.Port!.Value, deadline.Token);
            return Open(remoteAddress, await NewHandshake().AsClientAsync(socket));
        }
        catch (AuthenticationException error)
        {
            LogFailure($"to {remoteAddress.Host}:{remoteAddress.Port}", error);
            throw new InvalidAssociationException($"No TLS connection to {remoteAddress}: {error.Message}");
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            socket.Dispose();
            throw new InvalidAssociationException($"No connection to {remoteAddress}: {error.Message}");
        }
    }

    public override async Task<bool> Shutdown()
    {
        _shutDown.TrySetResult();
        foreach (var link in _links.Keys)
        {
            link.GiveUp();
        }

        await Task.WhenAll(_links.Values);
        return true;
    }

    // IPv4 comes first, as in the transport without TLS.
    private static async Task<IPAddress> ResolveAsync(string host) => IPAddress.TryParse(host, out var address)
        ? address
        : (await Dns.GetHostAddressesAsync(host)).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).First();

    private Address AddressOf(string host, int port) =>
        new(SchemeIdentifier, System.Name, host.Contains(':') ? $"[{host.Trim('[', ']')}]" : host, port);

    private TlsHandshake NewHandshake() => new(_setup.Certificates, _setup.Timeout);

    private async Task ServeAsync(TcpListener server, Task<IAssociationEventListener> listener)
    {
        _ = AcceptAsync(server, listener);
        await _shutDown.Task;
        server.Dispose();
    }

    private async Task AcceptAsync(TcpListener server, Task<IAssociationEventListener> listener)
    {
        while (!_shutDown.Task.IsCompleted)
        {
            try
            {
                var socket = await server.AcceptSocketAsync();
                // Not awaited, so that a silent peer holds up nobody else.
                _ = Task.Run(() => AdmitAsync(socket, listener));
            }
            catch (Exception) when (_shutDown.Task.IsCompleted)
            {
                return;
            }
            catch (SocketException error)
            {
                // Such as a lack of file handles, which passes.
                LogFailure("from a peer", error);
                await Task.Delay(AcceptPause);
            }
        }
    }

    private async Task AdmitAsync(Socket socket, Task<IAssociationEventListener> listener)
    {
        var peer = (IPEndPoint)socket.RemoteEndPoint!;
        try
        {
            var stream = await NewHandshake().AsServerAsync(socket);
            var link = Open(AddressOf(peer.Address.ToString(), peer.Port), stream);
            (await listener).Notify(new InboundAssociation(link));
        }
        catch (AuthenticationException error)
        {
            LogFailure($"from {peer.Address}", error);
        }
    }

    private TlsLink Open(Address remote, SslStream stream)
    {
        var link = new TlsLink(_address!, remote, stream);
        var running = link.RunAsync();
        _links[link] = running;
        _ = running.ContinueWith(ended => _links.TryRemove(link, out _), TaskScheduler.Default);
        // The handshake may have outlasted the transport.
        if (_shutDown.Task.IsCompleted)
        {
            link.GiveUp();
        }

        return link;
    }

    private void LogFailure(string direction, Exception error)
    {
        // A peer chooses the names in its certificate, and must not write lines of its own into the log.
        var text = $"TLS handshake failed on a connection {direction}: {error.Message.ReplaceLineEndings(" ")}";
        if (_failures.IsDue(text))
        {
            _setup.Log.Warned(text);
        }
    }
}
