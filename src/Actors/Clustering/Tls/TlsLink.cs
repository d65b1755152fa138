using System.Buffers.Binary;
using System.Net.Security;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace Windstream.Actors.Clustering.Tls;

/// <summary>Carries Akka's frames over an authenticated connection, each after its length.</summary>
internal sealed class TlsLink(Address local, Address remote, SslStream stream) : AssociationHandle(local, remote)
{
    public const int LargestFrame = 16 << 20;

    // The most that one TLS record holds.
    private const int RecordBytes = 16 << 10;

    // How long the last frames may take after the link is given up.
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    private readonly Channel<ByteString> _outbox = Channel.CreateUnbounded<ByteString>(new() { SingleReader = true });
    private readonly TaskCompletionSource _givenUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _waitingBytes;

    /// <returns>False while the peer is behind. Akka then keeps the frame, and lets its heartbeats go first.</returns>
    public override bool Write(ByteString payload)
    {
        if (Interlocked.Read(ref _waitingBytes) > LargestFrame)
        {
            return false;
        }

        Interlocked.Add(ref _waitingBytes, payload.Length);
        return _outbox.Writer.TryWrite(payload);
    }

    [Obsolete("Akka calls it through the overload that takes a reason.")]
    public override void Disassociate() => GiveUp();

    /// <summary>Sends what is waiting, and then closes.</summary>
    public void GiveUp()
    {
        _outbox.Writer.TryComplete();
        _givenUp.TrySetResult();
    }

    /// <summary>Ends when the connection is closed, by either side or by a fault.</summary>
    public async Task RunAsync()
    {
        using var closing = new CancellationTokenSource();
        var both = Task.WhenAll(SendAsync(closing.Token), ReceiveAsync(closing.Token));
        await _givenUp.Task;
        closing.CancelAfter(Linger);
        // However a connection broke, Akka does the same: it makes a new one.
        await both.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();
    }

    private async Task SendAsync(CancellationToken cancel)
    {
        try
        {
            var records = new BufferedStream(stream, RecordBytes);
            var length = new byte[sizeof(int)];
            await foreach (var frame in _outbox.Reader.ReadAllAsync(cancel))
            {
                BinaryPrimitives.WriteInt32LittleEndian(length, frame.Length);
                await records.WriteAsync(length, cancel);
                await records.WriteAsync(frame.Memory, cancel);
                Interlocked.Add(ref _waitingBytes, -frame.Length);
                if (!_outbox.Reader.TryPeek(out _))
                {
                    await records.FlushAsync(cancel);
                }
            }

            await stream.ShutdownAsync().WaitAsync(cancel);
        }
        finally
        {
            GiveUp();
        }
    }

    private async Task ReceiveAsync(CancellationToken cancel)
    {
        var listener = await ReadHandlerSource.Task.WaitAsync(cancel);
        try
        {
            while (true)
            {
                listener.Notify(new InboundPayload(await ReadFrameAsync(cancel)));
            }
        }
        finally
        {
            GiveUp();
            listener.Notify(new Disassociated(DisassociateInfo.Unknown));
        }
    }

    private async Task<ByteString> ReadFrameAsync(CancellationToken cancel)
    {
        var header = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(header, cancel);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(header);
        if (length > LargestFrame)
        {
            throw new InvalidDataException($"A frame cannot have {length} bytes.");
        }

        var frame = new byte[length];
        await stream.ReadExactlyAsync(frame, cancel);
        return UnsafeByteOperations.UnsafeWrap(frame);
    }
}
