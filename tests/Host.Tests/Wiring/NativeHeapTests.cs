using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging.Abstractions;
using Windstream.Host.Wiring;

namespace Windstream.Tests.Wiring;

public class NativeHeapTests
{
    // A flag in the word that glibc keeps before each block.
    private const long IsMapped = 2;

    [Fact]
    public async Task A_large_block_stays_out_of_the_arenas_even_after_a_larger_one_was_freed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads glibc's bookkeeping.");
        using var heap = new NativeHeap(NullLogger.Instance);
        await heap.StartAsync(TestContext.Current.CancellationToken);
        Marshal.FreeHGlobal(Marshal.AllocHGlobal(30 << 20));

        var block = Marshal.AllocHGlobal(28 << 20);
        var header = Marshal.ReadInt64(block, -sizeof(long));
        Marshal.FreeHGlobal(block);

        Assert.Equal(IsMapped, header & IsMapped);
    }
}
