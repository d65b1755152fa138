using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Windstream.Actors.Clustering.Tls;

/// <summary>One handshake of mutual TLS, from either side.</summary>
internal sealed class TlsHandshake(NodeCertificates certificates, TimeSpan timeout)
{
    // In TLS 1.3 a client is done before the server has judged it. With this byte the server says that it accepts.
    private static readonly byte[] Welcome = [1];

    private string? _objection;

    /// <exception cref="AuthenticationException">It failed, for the reason in the message. The socket is closed.</exception>
    public Task<SslStream> AsClientAsync(Socket socket) => RunAsync(socket, CallAsync);

    /// <inheritdoc cref="AsClientAsync"/>
    public Task<SslStream> AsServerAsync(Socket socket) => RunAsync(socket, AnswerAsync);

    private async Task<SslStream> RunAsync(Socket socket, Func<SslStream, CancellationToken, Task> shake)
    {
        using var deadline = new CancellationTokenSource(timeout);
        SslStream? stream = null;
        try
        {
            socket.NoDelay = true;
            stream = new SslStream(new NetworkStream(socket, ownsSocket: true));
            await shake(stream, deadline.Token);
            return stream;
        }
        catch (Exception error)
        {
            stream?.Dispose();
            socket.Dispose();
            var cause = _objection ?? error.GetBaseException().Message;
            throw new AuthenticationException(deadline.IsCancellationRequested ? "the peer did not answer in time" : cause, error);
        }
    }

    private async Task CallAsync(SslStream stream, CancellationToken cancel)
    {
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = "",
            ClientCertificateContext = certificates.Own,
            CertificateChainPolicy = NodeCertificates.OfflinePolicy(),
            RemoteCertificateValidationCallback = Accepts,
            AllowTlsResume = false,
        };
        await stream.AuthenticateAsClientAsync(options, cancel);
        _objection = "the peer ended the connection once it had this node's certificate; its log says why";
        if (await stream.ReadAsync(new byte[Welcome.Length], cancel) == 0)
        {
            throw new EndOfStreamException();
        }
    }

    private async Task AnswerAsync(SslStream stream, CancellationToken cancel)
    {
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = certificates.Own,
            ClientCertificateRequired = true,
            CertificateChainPolicy = NodeCertificates.OfflinePolicy(),
            RemoteCertificateValidationCallback = Accepts,
            // A resumed session comes without the peer's intermediates.
            AllowTlsResume = false,
        };
        await stream.AuthenticateAsServerAsync(options, cancel);
        await stream.WriteAsync(Welcome, cancel);
    }

    private bool Accepts(object sender, X509Certificate? peer, X509Chain? sent, SslPolicyErrors errors)
    {
        _objection = certificates.ObjectionTo(peer as X509Certificate2, sent?.ChainPolicy.ExtraStore ?? []);
        return _objection is null;
    }
}
