using Microsoft.Extensions.Logging;
using Windstream.Engine.Accounting;
using Windstream.Engine.Feeding;

namespace Windstream.Sources.Files;

/// <summary>Makes the feeds that take files into this process's pipeline.</summary>
public sealed class LocalFeeds(
    Func<IIntake> newIntake, ReferenceLoader loader, ReferenceFiles files, FileRebuild rebuild, InputAccount account, ILogger log)
{
    /// <summary>For the files of <c>--model</c> and <c>--buoy</c>, in which observations are refused.</summary>
    public FileFeed ForReferences() => new(new LocalTarget(null, loader, files, rebuild), account, log);

    /// <param name="joined">Ends when the node has joined its cluster. Only observations wait for it.</param>
    public FileFeed ForObservations(Task joined) => new(TargetAfter(joined), account, log);

    /// <summary>The same for the fixed list of files of a run, which closes each window when no file is left for it.</summary>
    public FileFeed ForRun(Task joined, FinishedWindows finished) => new(new ClosingTarget(TargetAfter(joined), finished), account, log);

    private LocalTarget TargetAfter(Task joined) => new(IntakeAfterAsync(joined), loader, files, rebuild);

    private async Task<IIntake> IntakeAfterAsync(Task joined)
    {
        await joined;
        return newIntake();
    }
}
