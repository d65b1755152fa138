using Windstream.Engine.Feeding;
using Windstream.Messages;
using Windstream.Messages.Decoding;

namespace Windstream.Sources.Files;

/// <summary>Lets a run close its finished windows between one file and the next.</summary>
internal sealed class ClosingTarget(IRecordTarget target, FinishedWindows finished) : IRecordTarget
{
    private long _file;

    public DecodeRequest.Types.Depth Depth => target.Depth;

    // It is asked before the first observation of each file.
    public async Task<long> HorizonAsync(Arrival file, CancellationToken cancel)
    {
        _file = file.Sequence;
        await finished.CloseBeforeAsync(file.Sequence, cancel);
        return await target.HorizonAsync(file, cancel);
    }

    public async Task<FeedResult> SendObservationAsync(InputRecord record, CancellationToken cancel)
    {
        if (!finished.Expects(record, _file))
        {
            return FeedResult.Refused("the file has changed during the run, and its window is closed; run the command again");
        }

        var result = await target.SendObservationAsync(record, cancel);
        if (result.Refusal is null)
        {
            finished.Note(record);
        }

        return result;
    }

    public Task SendReferenceAsync(InputRecord record, Arrival file, int index, CancellationToken cancel) =>
        target.SendReferenceAsync(record, file, index, cancel);
}
