using System.Net;
using System.Net.Sockets;

namespace Windstream.Tests.Support;

internal static class Loopback
{
    // Below the range from which the system picks ports by itself, so that nothing takes one before its server starts.
    private static int _last = Random.Shared.Next(12_000, 30_000);

    public static int FreePort()
    {
        while (true)
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref _last)));
                return ((IPEndPoint)socket.LocalEndPoint!).Port;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }
}
