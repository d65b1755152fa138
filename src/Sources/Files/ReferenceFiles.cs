using Google.Protobuf;
using Windstream.Engine.Hosting;
using Windstream.Engine.References;
using Windstream.Messages;
using Windstream.Messages.Decoding;
using Windstream.Sources.Isolation;

namespace Windstream.Sources.Files;

/// <summary>Decodes a field of an indexed file when a job needs it.</summary>
public sealed class ReferenceFiles(DecoderOptions options, RunPolicy run) : IDisposable
{
    // It has its own child process, because the one that feeds the observations may be waiting for the very job that needs a field.
    private readonly IsolatedDecoder _decoder = new(options);
    private readonly Lock _fetching = new();

    /// <param name="index">Its place among the items of the file.</param>
    /// <returns>What gets the payload, as <see cref="StoredReference.Fetch"/> must.</returns>
    public Func<CancellationToken, ByteString> FetcherOf(InputRecord record, Arrival file, int index)
    {
        lock (_fetching)
        {
            _decoder.Warm();
        }

        var kind = record.Kind;
        var startMicros = record.StartMicros;
        return cancel =>
        {
            var found = Decode(file, index, cancel);
            var isSameRecord = found.Kind == kind && found.StartMicros == startMicros;
            return isSameRecord ? found.Payload : throw FileChangedError();
        };
    }

    public void Dispose() => _decoder.Dispose();

    private static PermanentFailureException FileChangedError() => new("the file has changed since it was indexed");

    // A file that has been deleted is no outage: the decoder then gives that as its reason.
    private static void CheckReadable(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            file.ReadByte();
        }
        catch (IOException gone) when (gone is FileNotFoundException or DirectoryNotFoundException)
        {
        }
    }

    // The file was read before, so a failure may be the machine's. Winds must not lose their background for that.
    private InputRecord Decode(Arrival file, int index, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            var (reply, interruption) = DecodeOnce(file, index, cancel);
            if (reply?.Record is { } record)
            {
                return record;
            }

            CheckReadable(file.Path);
            if (interruption == Interruption.Timeout && run.RetriesOutages)
            {
                throw new TimeoutException($"the decoder makes no progress in {file.Path}. If that file is damaged, delete it.");
            }

            // An outage may have ended just before the check, so even a clear reason must come twice.
            if (attempt == (interruption is null ? 2 : FailureKinds.MaxAttempts))
            {
                throw reply is { HasReject: true } ? new PermanentFailureException(reply.Reject) : FileChangedError();
            }
        }
    }

    private (DecodeReply? Reply, Interruption? Interruption) DecodeOnce(Arrival file, int index, CancellationToken cancel)
    {
        lock (_fetching)
        {
            var replies = _decoder.DecodeAsync(file.Path, file.Role, DecodeRequest.Types.Depth.Everything, index, cancel);
            var reply = replies.ToBlockingEnumerable(cancel).ToList().FirstOrDefault();
            return (reply, _decoder.LastInterruption);
        }
    }
}
