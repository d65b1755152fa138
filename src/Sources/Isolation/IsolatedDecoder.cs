using System.Runtime.CompilerServices;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Messages.Decoding;

namespace Windstream.Sources.Isolation;

public enum Interruption { Crash, Timeout }

/// <summary>Decodes one file at a time in a child process. A file that ends or hangs the child becomes a reject.</summary>
public sealed class IsolatedDecoder(DecoderOptions options) : IDisposable
{
    // Bounds whatever the native libraries leak.
    private const int FilesPerProcess = 2000;

    // Each costs a new child, which reads the file again up to that message.
    private const int MaxFatalMessages = 5;

    private DecoderProcess? _child;

    /// <summary>Why a child was lost during the last file, or null. A reject may then be the machine's fault, not the file's.</summary>
    public Interruption? LastInterruption { get; private set; }

    /// <summary>Lets the child start while the caller does other things.</summary>
    public void Warm() => _child ??= DecoderProcess.Start();

    /// <summary>Gives records, rejects and notes. The child works only as fast as they are taken.</summary>
    /// <param name="only">The index of the one item that is wanted.</param>
    /// <exception cref="MissingLibraryException">The file needs a library that is not installed.</exception>
    public async IAsyncEnumerable<DecodeReply> DecodeAsync(
        string path, InputRole role, DecodeRequest.Types.Depth depth, int? only = null,
        [EnumeratorCancellation] CancellationToken cancel = default)
    {
        var request = NewRequest(path, role, depth, only);
        var reusable = false;
        LastInterruption = null;

        // The number of the BUFR message that the child is decoding, from 1. Zero when there is none that could be left out.
        var currentMessage = 0;
        try
        {
            var child = Send(request);
            while (true)
            {
                var (reply, timeoutReason) = await ReceiveAsync(child, cancel);
                if (reply is null)
                {
                    LastInterruption = timeoutReason is null ? Interruption.Crash : Interruption.Timeout;
                    if (!await PrepareRetryAsync(request, child, currentMessage, timeoutReason))
                    {
                        yield return await RejectRestAsync(request, child, timeoutReason);
                        yield break;
                    }

                    currentMessage = 0;
                    Dispose();
                    child = Send(request);
                    continue;
                }

                if (reply.HasInMessage)
                {
                    currentMessage = reply.InMessage;
                    continue;
                }

                if (reply.End)
                {
                    reusable = child.Requests < FilesPerProcess;
                    yield break;
                }

                if (reply.HasMissingLibrary)
                {
                    throw new MissingLibraryException(reply.MissingLibrary);
                }

                // A message that has given an item cannot be left out any more: the items after it would be counted wrongly.
                currentMessage = 0;
                request.Skip = reply.Index + 1;
                yield return reply;
            }
        }
        finally
        {
            if (!reusable)
            {
                Dispose();
            }
        }
    }

    public void Dispose() => Interlocked.Exchange(ref _child, null)?.Dispose();

    /// <summary>Decides whether a new child should try again after a crash or a timeout, and marks the message to leave out.</summary>
    private static async Task<bool> PrepareRetryAsync(DecodeRequest request, DecoderProcess child, int message, string? timeoutReason)
    {
        // An earlier file may have damaged the child's memory, so only the crash of a new child shows that this file is at fault.
        if (child.Requests > 1 && timeoutReason is null)
        {
            return true;
        }

        if (message > 0 && request.FatalMessages.Count < MaxFatalMessages)
        {
            var cause = timeoutReason ?? await child.KillAndDescribeExitAsync();
            request.FatalMessages[message] = $"damaged: {cause}";
            return true;
        }

        return false;
    }

    private static async Task<DecodeReply> RejectRestAsync(DecodeRequest request, DecoderProcess child, string? timeoutReason)
    {
        var place = request.Skip > 0 && !request.Single ? $" after item {request.Skip}" : "";
        var cause = timeoutReason ?? await child.KillAndDescribeExitAsync();
        return new() { Index = request.Skip, Reject = $"damaged{place}: {cause}" };
    }

    private DecodeRequest NewRequest(string path, InputRole role, DecodeRequest.Types.Depth depth, int? only) => new()
    {
        Path = Path.GetFullPath(path),
        Role = (int)role,
        Depth = depth,
        Skip = only ?? 0,
        Single = only is not null,
        Settings = { options.Given.Values.ToDictionary() },
    };

    private DecoderProcess Send(DecodeRequest request)
    {
        var child = _child;
        if (child is null)
        {
            child = DecoderProcess.Start();
            _child = child;
        }

        child.Send(request);
        return child;
    }

    /// <returns>No reply when the child has crashed or timed out.</returns>
    private async Task<(DecodeReply? Reply, string? TimeoutReason)> ReceiveAsync(DecoderProcess child, CancellationToken cancel)
    {
        var timeout = options.Pipeline.DecodeTimeout;
        try
        {
            return (await child.ReceiveAsync(cancel).WaitAsync(timeout, cancel), null);
        }
        catch (TimeoutException)
        {
            return (null, $"the decoder made no progress for {timeout.TotalSeconds} s");
        }
    }
}
