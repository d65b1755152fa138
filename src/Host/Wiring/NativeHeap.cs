using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;

namespace Windstream.Host.Wiring;

/// <summary>
/// ecCodes, SQLite and the compiler allocate on many threads, and glibc keeps each thread's arena at the largest that it has
/// been unless it is trimmed.
/// </summary>
internal sealed class NativeHeap(ILogger log) : PeriodicService("Trimming the native heap", TimeSpan.FromSeconds(10), log)
{
    // M_TRIM_THRESHOLD and M_MMAP_THRESHOLD of malloc.h.
    private const int TrimThreshold = -1;
    private const int MapThreshold = -3;

    private const int ThresholdBytes = 256 << 10;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        FixThresholds();
        return base.StartAsync(cancellationToken);
    }

    protected override void Work(CancellationToken cancel) => OnGlibc(() => _ = malloc_trim(0));

    /// <summary>
    /// Left alone, glibc raises both thresholds with the largest block ever freed, up to 64 MB. That much then stays at the top of
    /// each thread's arena, where trimming does not reach.
    /// </summary>
    private static void FixThresholds() => OnGlibc(() =>
    {
        _ = mallopt(TrimThreshold, ThresholdBytes);
        _ = mallopt(MapThreshold, ThresholdBytes);
    });

    private static void OnGlibc(Action call)
    {
        try
        {
            call();
        }
        catch (EntryPointNotFoundException)
        {
            // Other allocators have no such calls.
        }
    }

    [DllImport("libc")]
    private static extern int malloc_trim(nuint pad);

    [DllImport("libc")]
    private static extern int mallopt(int parameter, int value);
}
