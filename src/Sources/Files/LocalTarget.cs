using Windstream.Engine.Feeding;
using Windstream.Messages;
using Windstream.Messages.Decoding;

namespace Windstream.Sources.Files;

/// <summary>Feeds this process's pipeline. The reference log is the order of the files.</summary>
/// <param name="intake">Ready when the actors are, so that decoding need not wait for them. Null to refuse observations.</param>
internal sealed class LocalTarget(Task<IIntake>? intake, ReferenceLoader loader, ReferenceFiles files, FileRebuild rebuild) : IRecordTarget
{
    public DecodeRequest.Types.Depth Depth => DecodeRequest.Types.Depth.IndexReferences;

    public Task<long> HorizonAsync(Arrival file, CancellationToken cancel) => Task.FromResult(file.Sequence + 1);

    public async Task<FeedResult> SendObservationAsync(InputRecord record, CancellationToken cancel)
    {
        if (intake is null)
        {
            return FeedResult.Refused("it holds observations, but was given as a forecast or as buoy reports");
        }

        var ready = await intake;
        return await ready.TakeAsync(record, rebuild.IsUnderWay, cancel);
    }

    public Task SendReferenceAsync(InputRecord record, Arrival file, int index, CancellationToken cancel)
    {
        loader.AddFromFile(record, file.Path, file.Sequence, files.FetcherOf(record, file, index), cancel);
        return Task.CompletedTask;
    }
}
