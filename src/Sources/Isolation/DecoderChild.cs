using System.Runtime.InteropServices;
using Google.Protobuf;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Messages;
using Windstream.Messages.Decoding;
using Windstream.Sources.Decoding;
using Windstream.Sources.Inputs;
using Windstream.Sources.Platform;

namespace Windstream.Sources.Isolation;

/// <summary>The process in which ecCodes and libnetcdf read users' files, so that their aborts cost only the file.</summary>
public static class DecoderChild
{
    public const string Verb = "--decoder-child";

    /// <summary>Answers requests on standard input until that ends.</summary>
    public static void Run(Func<GivenSettings, FileDecoder> newDecoder)
    {
        // Making a decoder loads much code, which need not wait for the first request.
        var withDefaults = Task.Run(() => newDecoder(GivenSettings.None));

        // A signal to the whole process group is meant for the parent, which would blame the file if this process ended.
        // So this process ignores it, and ends when its standard input does.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var input = Console.OpenStandardInput();
        using var output = Posix.TakeStandardOutput();
        Posix.LimitSelf();
        FileDecoder? decoder = null;
        try
        {
            while (ReadRequest(input) is { } request)
            {
                decoder ??= FirstDecoder(request, withDefaults, newDecoder);
                decoder.KeepsUnpacked = true;
                Answer(decoder, request, output);
                Frames.Write(output, new DecodeReply { End = true });
            }
        }
        catch (IOException)
        {
            // The parent has gone.
        }
    }

    private static DecodeRequest? ReadRequest(Stream input) =>
        Frames.ReadAsync(input, DecodeRequest.Parser, CancellationToken.None).GetAwaiter().GetResult();

    private static FileDecoder FirstDecoder(DecodeRequest request, Task<FileDecoder> withDefaults, Func<GivenSettings, FileDecoder> create)
    {
        if (!withDefaults.IsCompleted)
        {
            PreloadLibraryFor(request.Path);
        }

        var given = new GivenSettings(new Dictionary<string, string>(request.Settings, StringComparer.OrdinalIgnoreCase));
        return given.Values.Count == 0 ? withDefaults.GetAwaiter().GetResult() : create(given);
    }

    /// <summary>Loading ecCodes takes about as long as making the decoder, so a short command gains by doing both at once.</summary>
    private static void PreloadLibraryFor(string path)
    {
        try
        {
            if (!Posix.IsPipe(path) && FileKinds.Of(path) == FileKind.Messages)
            {
                NativeLibraries.Require(NativeLibraries.EcCodes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or MissingLibraryException)
        {
            // Decoding meets the same error, and reports it.
        }
    }

    private static void Answer(FileDecoder decoder, DecodeRequest request, Stream output)
    {
        var messageNumber = 0;
        decoder.Interceptor = decoding =>
        {
            messageNumber++;
            return request.FatalMessages.TryGetValue(messageNumber, out var cause)
                ? [new DecodedReject(cause)]
                : WithMessageMarkers(decoding, messageNumber, output);
        };
        try
        {
            var listsUnused = request.Depth == DecodeRequest.Types.Depth.Describe;
            var items = decoder.Decode(request.Path, (InputRole)request.Role, listsUnused).Index().Skip(request.Skip);
            if (request.Single)
            {
                items = items.Take(1);
            }

            foreach (var (index, item) in items)
            {
                var reply = ToReply(item, request);
                reply.Index = index;
                Frames.Write(output, reply);
            }
        }
        catch (MissingLibraryException error)
        {
            Frames.Write(output, new DecodeReply { MissingLibrary = error.Message });
        }
    }

    /// <summary>Reports which message is being decoded, so that the parent can leave it out if it crashes this process.</summary>
    private static IEnumerable<Decoded> WithMessageMarkers(IEnumerable<Decoded> decoding, int number, Stream output)
    {
        Frames.Write(output, new DecodeReply { InMessage = number });
        try
        {
            foreach (var item in decoding)
            {
                yield return item;
            }
        }
        finally
        {
            Frames.Write(output, new DecodeReply { InMessage = 0 });
        }
    }

    private static DecodeReply ToReply(Decoded item, DecodeRequest request)
    {
        try
        {
            return item switch
            {
                DecodedBatch batch => new() { Record = ToRecord(batch, request), Details = { batch.Details.ToDictionary() } },
                DecodedReject reject => new() { Reject = reject.Reason },
                DecodedNote note => new() { Note = note.Text, Warns = note.IsWarning },
                _ => throw new ArgumentException("A part is decoded before it gets here.", nameof(item)),
            };
        }
        catch (BadInputException error)
        {
            return new() { Reject = error.Message };
        }
    }

    private static InputRecord ToRecord(DecodedBatch batch, DecodeRequest request)
    {
        var isReference = batch.Satellite.Length == 0;
        var isDeferred = request.Depth == DecodeRequest.Types.Depth.IndexReferences && isReference && !batch.IsNeededAtOnce;
        var payload = isDeferred ? null : batch.Payload();
        return new()
        {
            Version = InputRecord.CurrentVersion,
            Kind = batch.Kind,
            Satellite = batch.Satellite,
            Instrument = batch.Instrument,
            StartMicros = Micros.From(batch.Start),
            EndMicros = Micros.From(batch.End),
            Source = batch.Source ?? Path.GetFileName(request.Path),
            Station = batch.Station,
            Labels = { batch.Labels.ToDictionary() },
            Payload = payload is null || request.Depth == DecodeRequest.Types.Depth.Describe ? ByteString.Empty : payload.ToByteString(),
        };
    }
}
