using System.Diagnostics;
using Windstream.Engine.Hosting;
using Windstream.Engine.Windows;
using Windstream.Messages.Entities;

namespace Windstream.Engine.Feeding;

/// <summary>Writes a tick for each window that has gone quiet. Ticks are the only way in which the clock reaches a window.</summary>
public sealed class Ticker(QuietWindows windows, IEntityClient entities, ITickLog ticks) : IServiceStage
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    public async Task RunAsync(CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            await WatchInheritedAsync(cancel);
            foreach (var window in windows.TakeQuiet(clock.Elapsed))
            {
                await ticks.WriteTickAsync(Ticks.For(window, DateTime.UtcNow), cancel);
            }

            await Task.Delay(Interval, cancel);
        }
    }

    // Which windows an earlier process or a lost node was watching is not stored. A tick too many changes no final product.
    private async Task WatchInheritedAsync(CancellationToken cancel)
    {
        if (!windows.MayHaveInherited)
        {
            return;
        }

        windows.MayHaveInherited = false;
        var open = await entities.AskAsync<WindowList>(new ListWindows(), cancel);
        foreach (var window in open.Windows)
        {
            windows.Watch(WindowKey.Parse(window), Task.CompletedTask);
        }
    }
}
