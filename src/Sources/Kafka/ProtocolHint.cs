using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Windstream.Sources.Kafka;

/// <summary>A broker that wants TLS or a login just closes the connection, and the client then says only that it is down.</summary>
internal static class ProtocolHint
{
    private const int DefaultPort = 9092;
    private const string Setting = "Kafka:Client:security.protocol";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    /// <summary>Tries a TLS handshake with the first of the brokers.</summary>
    /// <returns>A sentence for the user, or null.</returns>
    public static async Task<string?> FindAsync(string brokers, string protocol, CancellationToken cancel)
    {
        var first = brokers.Split(',')[0].Split("://")[^1].Trim();
        if (protocol == "sasl_ssl" || !Uri.TryCreate($"tcp://{first}", UriKind.Absolute, out var broker))
        {
            return null;
        }

        var usesTls = protocol == "ssl";
        return await SpeaksTlsAsync(broker.IdnHost, broker.Port > 0 ? broker.Port : DefaultPort, cancel) switch
        {
            true when !usesTls => $"{first} speaks TLS, so set {Setting} to ssl or sasl_ssl.",
            false when usesTls => $"{first} does not speak TLS, but {Setting} is ssl.",
            false when protocol == "plaintext" => $"{first} takes connections. If it wants a login, set {Setting} to sasl_plaintext.",
            _ => null,
        };
    }

    /// <returns>Null when nothing listens there.</returns>
    private static async Task<bool?> SpeaksTlsAsync(string host, int port, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(Timeout);
        using var client = new TcpClient();
        bool? speaksTls = null;
        try
        {
            await client.ConnectAsync(host, port, patience.Token);
            speaksTls = false;
            await using var tls = new SslStream(client.GetStream(), leaveInnerStreamOpen: true, (_, _, _, _) =>
            {
                speaksTls = true;
                return false;
            });
            await tls.AuthenticateAsClientAsync(new() { TargetHost = host }, patience.Token);
        }
        catch (Exception error) when (error is SocketException or IOException or AuthenticationException or OperationCanceledException)
        {
            // The handshake is never meant to succeed. A certificate is all that was looked for.
        }

        return speaksTls;
    }
}
