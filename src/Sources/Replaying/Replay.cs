using Microsoft.Extensions.Options;
using Windstream.Engine.Chains;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Messages.Decoding;
using Windstream.Sources.Files;
using Windstream.Sources.Isolation;
using Windstream.Sources.Kafka;

namespace Windstream.Sources.Replaying;

/// <summary>The steps of a replay, for the process that leads it and for one that assists.</summary>
public sealed class Replay(
    IOptions<ReplaySettings> settings, IOptions<PipelineSettings> pipeline, IClusterNode node, KafkaTopics topics, ChainCatalogue chains,
    ReferenceReader references, LocalFeeds feeds, DecoderOptions decoding, ReplayReader reader, WindowCloser windows,
    ExpiredReferences expired, FatalErrors fatalErrors)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    private IEnumerable<NodeStatus> Members => node.Members.Where(member => member.IsUp);

    /// <summary>Reads the reference data, and joins the replay's cluster.</summary>
    /// <param name="replacesForecasts">Whether the files take the place of the forecasts in the topic.</param>
    public async Task PrepareAsync(IReadOnlyList<Arrival> files, bool replacesForecasts, CancellationToken cancel)
    {
        await topics.EnsureAsync(withOutputs: true, waitsForever: false, mustExist: true, cancel);
        using var batch = new FileBatch(files, DecodeRequest.Types.Depth.IndexReferences, decoding);
        await batch.FeedAsync(_ => feeds.ForReferences(), _ => { }, cancel);
        expired.AreForecastsReplaced = replacesForecasts;
        _ = fatalErrors.WatchAsync(references.RunAsync(IsWanted, cancel));
        await references.CaughtUp.WaitAsync(cancel);
        await node.JoinAsync(cancel);

        bool IsWanted(string kind) => !replacesForecasts || chains.FindReferenceChain(kind) is not null;
    }

    /// <returns>The counts of all its windows.</returns>
    public async Task<IReadOnlyDictionary<string, long>> LeadAsync(
        ReplayProgress? saved, ReplayRequest request, Action<double> showProgress, CancellationToken cancel)
    {
        await WaitForAssistantsAsync(cancel);
        await reader.RunAsync(saved, request, showProgress, cancel);
        return await windows.CloseAllAsync(pipeline.Value.WorkerCount, cancel);
    }

    /// <summary>Ends when the leading process has left.</summary>
    public async Task AssistAsync(CancellationToken cancel)
    {
        while (Members.Any(member => member.KeepsWindows))
        {
            await Task.Delay(PollInterval, cancel);
        }
    }

    private async Task WaitForAssistantsAsync(CancellationToken cancel)
    {
        using var wait = Waits.Begin("The replay", $"fewer than the {settings.Value.Assistants} of Replay:Assistants have joined");
        while (Members.Count() <= settings.Value.Assistants)
        {
            await Task.Delay(PollInterval, cancel);
        }
    }
}
