using Windstream.Messages;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Jobs;

public static class JobAnswers
{
    /// <summary>The answer without a result, which says that the job has gone to the rejects.</summary>
    public static JobDone Answer(this Job job) => new() { Window = job.Window, Number = job.Number, Origin = job.Origin };

    /// <summary>Tells the job from all others, also from those that another release made of the same journal.</summary>
    public static string Identity(this JobDone done) => done.Origin is { } origin
        ? $"{done.Window}/{origin.Step}-{origin.Index}-{origin.Count}"
        : $"{done.Window}/{done.Number}";
}
