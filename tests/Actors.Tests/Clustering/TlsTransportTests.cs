using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Windstream.Actors.Clustering;

namespace Windstream.Tests.Clustering;

public sealed class TlsTransportTests : IDisposable
{
    private static readonly TestCertificate Root = TestCertificate.Root("root");
    private static readonly TestCertificate Intermediate = Root.Intermediate("intermediate");
    private static readonly TestCertificate OtherRoot = TestCertificate.Root("other root");

    private readonly TlsFiles _files = new();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("in the node's file")]
    [InlineData("beside the root")]
    [InlineData("as the only authority")]
    public async Task A_chain_is_accepted_with_its_intermediate(string place)
    {
        ClusterSettings Settings() => place switch
        {
            "in the node's file" => _files.Settings([Intermediate.Node(), Intermediate], [Root]),
            "beside the root" => _files.Settings([Intermediate.Node()], [Root, Intermediate]),
            _ => _files.Settings([Intermediate.Node()], [Intermediate]),
        };
        await using TlsNode one = new(Settings()), other = new(Settings());

        Assert.Equal("hello", await one.EchoAsync(other, "hello"));
    }

    [Fact]
    public async Task Nodes_with_one_certificate_exchange_more_than_a_link_holds_and_free_their_port_at_the_end()
    {
        var settings = _files.Settings([Root], authorities: null);
        await using TlsNode one = new(settings), other = new(settings);
        var messages = Enumerable.Range(0, 6).Select(_ => RandomNumberGenerator.GetBytes(10 << 20)).ToList();

        var echoes = await Task.WhenAll(messages.Select(message => one.EchoAsync(other, message)));

        Assert.All(echoes, (echo, index) => Assert.True(echo.AsSpan().SequenceEqual(messages[index])));
        var port = other.Port;
        await other.DisposeAsync();
        await using var successor = new TlsNode(settings with { Port = port });
        Assert.Equal("hello", await successor.EchoAsync(one, "hello"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("HTTP/1.1 400 Bad Request\r\n\r\n")]
    public async Task A_node_outlasts_cut_handshakes_and_logs_a_cause_once(string answer)
    {
        await using TlsNode node = new(Member()), healthy = new(Member());
        using var impostor = Listen(out var port);

        for (var attempt = 0; attempt < 4; attempt++)
        {
            var accepting = impostor.AcceptSocketAsync(Cancel).AsTask();
            await node.CallUntilAsync(port, () => accepting.IsCompleted);
            using var socket = await accepting;
            // Closing with the node's greeting unread would be a reset, which is another cause.
            await socket.ReceiveAsync(new byte[16 << 10], Cancel);
            await socket.SendAsync(Encoding.ASCII.GetBytes(answer), Cancel);
        }

        Assert.Equal("hello", await node.EchoAsync(healthy, "hello"));
        var line = Assert.Single(node.Lines);
        Assert.StartsWith($"TLS handshake failed on a connection to 127.0.0.1:{port}: ", line, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_silent_peer_is_given_up_in_both_directions()
    {
        await using var node = new TlsNode(Member(), timeout: TimeSpan.FromMilliseconds(200));
        using var silentServer = Listen(out var port);
        using var silentClient = await ConnectAsync(node);

        await node.CallUntilAsync(port, () => node.HasLogged($"to 127.0.0.1:{port}: the peer did not answer in time"));

        await node.WaitForLogAsync("from 127.0.0.1: the peer did not answer in time");
        Assert.Equal(0, await silentClient.GetStream().ReadAsync(new byte[1], Cancel));
    }

    [Fact]
    public async Task Silent_and_broken_callers_keep_nobody_else_out()
    {
        await using TlsNode node = new(Member(), Timeout.InfiniteTimeSpan), healthy = new(Member());
        using var silent = await ConnectAsync(node);
        using var plain = await ConnectAsync(node);
        await plain.GetStream().WriteAsync("GET / HTTP/1.1\r\n\r\n"u8.ToArray(), Cancel);
        await node.WaitForLogAsync("TLS handshake failed on a connection from 127.0.0.1");

        Assert.Equal("hello", await healthy.EchoAsync(node, "hello"));
    }

    [Fact]
    public async Task A_caller_without_a_certificate_is_refused()
    {
        await using var node = new TlsNode(Member());
        using var caller = await ConnectAsync(node);
        await using var stream = new SslStream(caller.GetStream(), false, (_, shown, _, _) => shown?.Issuer == "CN=root");

        await stream.AuthenticateAsClientAsync("node");

        await node.WaitForLogAsync("the peer has no certificate");
    }

    [Fact]
    public async Task A_stranger_is_refused_as_caller_and_as_callee_and_both_sides_say_so()
    {
        const string Reason = "the certificate 'CN=stranger' from 'CN=other root' does not lead to Cluster:CertificateAuthority";
        await using TlsNode node = new(Member()), healthy = new(Member());
        // It trusts the node, so only the node can refuse.
        await using var stranger = new TlsNode(_files.Settings([OtherRoot.Node("stranger")], [OtherRoot, Root]));

        await stranger.CallUntilAsync(node.Port, () => stranger.HasLogged("once it had this node's certificate"));
        await node.WaitForLogAsync($"from 127.0.0.1: {Reason}");
        await node.CallUntilAsync(stranger.Port, () => node.HasLogged($"to 127.0.0.1:{stranger.Port}: {Reason}"));

        Assert.Equal("hello", await node.EchoAsync(healthy, "hello"));
    }

    private static TcpListener Listen(out int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        port = ((IPEndPoint)listener.LocalEndpoint).Port;
        return listener;
    }

    private static async Task<TcpClient> ConnectAsync(TlsNode node)
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, node.Port, Cancel);
        return client;
    }

    private ClusterSettings Member() => _files.Settings([Root.Node()], [Root]);
}
