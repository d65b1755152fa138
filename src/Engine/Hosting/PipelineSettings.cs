using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Engine.Hosting;

public sealed record PipelineSettings
{
    [Description("Workers on this node. 0 is one for each core.")]
    [Range(0, 1024)]
    public int Workers { get; init; }

    [Description("Files decoded at once. 0 is one for every three cores.")]
    [Range(0, 256)]
    public int Decoders { get; init; }

    [Description("Records of one source or partition that may wait for their products. "
        + "0 is 4 for each worker of this node or 2 for each worker of the cluster, whichever is more, and at least 16.")]
    [Range(0, 1000)]
    public int RecordsInFlight { get; init; }

    [Description("A file is rejected when its decoder makes no progress for this long.")]
    [Range(typeof(TimeSpan), "00:00:01", "1.00:00:00")]
    public TimeSpan DecodeTimeout { get; init; } = TimeSpan.FromMinutes(2);

    [Description("An observation dated more than this after its arrival is rejected.")]
    [Range(typeof(TimeSpan), "00:00:00", "36500.00:00:00")]
    public TimeSpan FutureTolerance { get; init; } = TimeSpan.FromDays(1);

    [Description("A service closes a window of winds once this many later windows of its stream have opened. "
        + "Data that comes after that is too late.")]
    [Range(3, 400)]
    public int WindWindowsKeptOpen { get; init; } = 6;

    [Description("A service closes the open windows of a stream that has sent nothing for this long. 0 leaves them open.")]
    [Range(typeof(TimeSpan), "00:00:00", "3650.00:00:00")]
    public TimeSpan CloseIdleAfter { get; init; } = TimeSpan.FromDays(3);

    [Description("Work that waits for this long without progress shows in the log, the status and the metrics.")]
    [Range(typeof(TimeSpan), "00:00:01", "1.00:00:00")]
    public TimeSpan StallAfter { get; init; } = TimeSpan.FromMinutes(2);

    [Description("Memory for decoded forecast fields and other reference data, in MB.")]
    [Range(1, 1_000_000)]
    public int ReferenceCacheMegabytes { get; init; } = 160;

    [Description(
        "Let winds use forecasts that were ingested after their observations. For a replay; a live service could no longer be reproduced.")]
    public bool Hindsight { get; init; }

    public int WorkerCount => Workers > 0 ? Workers : Environment.ProcessorCount;

    public int DecoderCount => Decoders > 0 ? Decoders : Math.Max(1, Environment.ProcessorCount / 3);

    public int InFlightLimit(int workersInCluster) =>
        RecordsInFlight > 0 ? RecordsInFlight : Math.Clamp(Math.Max(4 * WorkerCount, 2 * workersInCluster), 16, 1000);
}
