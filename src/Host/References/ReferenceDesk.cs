using Google.Protobuf;
using Windstream.Formats;
using Windstream.Host.Configuration;
using Windstream.Host.Decoding.Isolation;
using Windstream.Host.Files;
using Windstream.Host.Pipeline;
using Windstream.Messages;
using Windstream.Messages.Buoys;
using Windstream.Messages.Decoding;
using Windstream.Sinks.Buoys;

namespace Windstream.Host.References;

/// <summary>Enters reference data on this node, from a file or from the topic.</summary>
public sealed class ReferenceDesk(Settings settings, ReferenceStore store, Refresher refresher, NodePlan plan, Outlet outlet, Account account) : IDisposable
{
    private const int FetchAttempts = 3;

    // Its own child, because the one that feeds the observations may be waiting for the very job that needs a field.
    private readonly IsolatedDecoder _decoder = new(settings);
    private readonly Lock _fetching = new();

    public void AddFromFile(InputRecord record, Arrival file, int index, CancellationToken cancel)
    {
        lock (_fetching)
        {
            _decoder.Warm();
        }

        var (kind, start) = (record.Kind, record.StartMicros);
        Add(record, file.Sequence, file.Path, token => Fetch(file, index, kind, start, token), cancel);
        refresher.Announce(record, null);
    }

    public void AddFromTopic(InputRecord record, string topic, long offset, Func<CancellationToken, ByteString> fetch, CancellationToken cancel)
    {
        Add(record, offset, topic, fetch, cancel);
        refresher.Announce(record, offset + 1);
    }

    public void WithdrawFile(string path) => store.Withdraw(reference => reference.Origin == path);

    public void Dispose() => _decoder.Dispose();

    private void Add(InputRecord record, long position, string origin, Func<CancellationToken, ByteString> fetch, CancellationToken cancel)
    {
        if (record.Kind == BuoyMapping.Kind)
        {
            try
            {
                // Every node reads every report, again at each start.
                var product = BuoyProduct.Build(record.Payload, record.ComputeIdentity(), record.Source, plan.Formats);
                if (plan.Covers(product) && (plan.Mode == NodeMode.Run || !File.Exists(Path.Combine(plan.Out, product.Folder, product.InformationName))))
                {
                    outlet.Deliver(product, new(record.Station), cancel);
                }
            }
            catch (Exception error) when (error is InvalidDataException or InvalidProtocolBufferException or InvalidOperationException)
            {
                account.Reject(new(record.Source, [$"its buoy reports cannot be used: {error.Message}"]) { Content = record.ToByteArray() }, cancel);
                return;
            }
        }

        store.Add(record, position, origin, fetch);
    }

    private ByteString Fetch(Arrival file, int index, string kind, long startMicros, CancellationToken cancel)
    {
        lock (_fetching)
        {
            // The file was read once, so a failure may well be a passing one of its file system.
            for (var attempt = 1; ; attempt++)
            {
                var replies = _decoder.DecodeAsync(file.Path, file.Role, DecodeRequest.Types.Depth.Everything, index, cancel).ToBlockingEnumerable(cancel).ToList();
                if (replies is [{ Record: { } record }] && record.Kind == kind && record.StartMicros == startMicros)
                {
                    return record.Payload;
                }

                if (attempt == FetchAttempts)
                {
                    throw new BadInputException(replies is [{ HasReject: true } refused] ? refused.Reject : "the file has changed since it was indexed");
                }

                Task.Delay(TimeSpan.FromMilliseconds(250 * attempt * attempt), cancel).GetAwaiter().GetResult();
            }
        }
    }
}
