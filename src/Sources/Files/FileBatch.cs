using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Windstream.Engine.Decoding;
using Windstream.Messages.Decoding;
using Windstream.Sources.Inputs;
using Windstream.Sources.Isolation;

namespace Windstream.Sources.Files;

/// <summary>A fixed list of files. They are decoded a little ahead, several at once, and fed strictly in order.</summary>
public sealed class FileBatch : IDisposable
{
    // Enough for one orbit, so that the next orbit is decoded while this one is processed.
    private const int RepliesAhead = 40;

    private readonly IReadOnlyList<Arrival> _files;
    private readonly Channel<DecodeReply?>[] _channels;
    private readonly CancellationTokenSource _disposed = new();

    /// <summary>Starts decoding at once.</summary>
    public FileBatch(IReadOnlyList<Arrival> files, DecodeRequest.Types.Depth depth, DecoderOptions options)
    {
        _files = files;
        _channels = new Channel<DecodeReply?>[Math.Min(files.Count, options.Pipeline.DecoderCount)];
        for (var i = 0; i < _channels.Length; i++)
        {
            _channels[i] = Channel.CreateBounded<DecodeReply?>(RepliesAhead);
        }

        var cancel = _disposed.Token;
        foreach (var channelIndex in Enumerable.Range(0, _channels.Length))
        {
            _ = Task.Run(() => DecodeAsync(channelIndex, depth, options, cancel), cancel);
        }
    }

    public static List<Arrival> List(IEnumerable<string> inputs) =>
        [.. Arrival.ForecastsFirst(InputPaths.Expand(inputs), path => path).Select((path, index) => new Arrival(path, index, default))];

    public static List<Arrival> ListReferences(IEnumerable<string>? inputs, InputRole role) =>
        [.. InputPaths.Expand(inputs ?? []).Select(path => new Arrival(path, Arrival.Always, default, role))];

    /// <summary>A file that several paths lead to belongs to the innermost, as in a watched folder.</summary>
    /// <param name="arguments">Those of <c>--model</c>.</param>
    public static List<Arrival> ListModels(IEnumerable<string>? arguments)
    {
        var models = ModelPath.Parse(arguments ?? []);
        var files = models.OrderByDescending(model => Path.GetFullPath(model.Path).Length)
            .SelectMany(model => ListReferences([model.Path], InputRole.Model).Select(file => file with { Model = model.Model }));
        return [.. files.DistinctBy(file => Path.GetFullPath(file.Path)).OrderBy(file => file.Model!.Place)];
    }

    /// <summary>Ends when nothing more is needed from any of the files.</summary>
    /// <param name="progress">Gets the share of the bytes that has been fed.</param>
    public async Task FeedAsync(Func<Arrival, FileFeed> feedFor, Action<double> progress, CancellationToken cancel)
    {
        var sizes = _files.Select(file => File.Exists(file.Path) ? new FileInfo(file.Path).Length + 1 : 1).ToList();
        var totalBytes = sizes.Sum();
        var fedBytes = 0.0;
        var settling = new List<Task>();
        foreach (var (index, file) in _files.Index())
        {
            var replies = ReadOneFileAsync(_channels[index % _channels.Length], cancel);
            settling.RemoveAll(task => task.IsCompletedSuccessfully);
            var fed = await feedFor(file).FeedAsync(file with { Time = DateTime.UtcNow }, replies, cancel);
            settling.Add(fed.Settled);
            fedBytes += sizes[index];
            progress(fedBytes / totalBytes);
        }

        await Task.WhenAll(settling);
    }

    public void Dispose() => _disposed.Cancel();

    private static async IAsyncEnumerable<DecodeReply> ReadOneFileAsync(
        ChannelReader<DecodeReply?> channel, [EnumeratorCancellation] CancellationToken cancel)
    {
        while (await channel.WaitToReadAsync(cancel) && channel.TryRead(out var reply) && reply is not null)
        {
            yield return reply;
        }
    }

    // Each of the n channels carries the replies of every n-th file, with a null to mark the end of a file.
    private async Task DecodeAsync(int channelIndex, DecodeRequest.Types.Depth depth, DecoderOptions options, CancellationToken cancel)
    {
        var writer = _channels[channelIndex].Writer;
        try
        {
            using var decoder = new IsolatedDecoder(options);
            for (var index = channelIndex; index < _files.Count; index += _channels.Length)
            {
                await foreach (var reply in decoder.DecodeAsync(_files[index].Path, _files[index].Role, depth, cancel: cancel))
                {
                    await writer.WriteAsync(reply, cancel);
                }

                await writer.WriteAsync(null, cancel);
            }
        }
        catch (Exception error)
        {
            writer.TryComplete(error);
        }
    }
}
