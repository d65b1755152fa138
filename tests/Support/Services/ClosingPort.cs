using System.Net;
using System.Net.Sockets;

namespace Windstream.Tests.Support;

/// <summary>Accepts connections on a loopback port and closes them at once, like a proxy in front of a node that has died.</summary>
internal sealed class ClosingPort : IDisposable
{
    private readonly TcpListener _listener;
    private int _connections;

    public ClosingPort(int port)
    {
        _listener = new(IPAddress.Loopback, port);
        _listener.Start();
        new Thread(CloseEach) { IsBackground = true }.Start();
    }

    /// <summary>How many it has closed.</summary>
    public int Connections => Volatile.Read(ref _connections);

    public void Dispose() => _listener.Dispose();

    private void CloseEach()
    {
        try
        {
            while (true)
            {
                _listener.AcceptSocket().Dispose();
                Interlocked.Increment(ref _connections);
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // It has been disposed.
        }
    }
}
