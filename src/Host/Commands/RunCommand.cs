using System.CommandLine;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Actors;
using Windstream.Actors.Alone;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Engine.Feeding;
using Windstream.Engine.Hosting;
using Windstream.Engine.Jobs;
using Windstream.Host.Observability;
using Windstream.Host.Output;
using Windstream.Host.Wiring;
using Windstream.Messages.Decoding;
using Windstream.Sinks.Folder;
using Windstream.Sources.Files;
using Windstream.Sources.Isolation;

namespace Windstream.Host.Commands;

internal sealed class RunCommand
{
    private readonly Argument<string[]> _inputs =
        new("INPUT") { Description = "Files and folders, in their order of arrival.", Arity = ArgumentArity.OneOrMore };

    public Command Declare()
    {
        var command = new Command("run", "Turn files into products, with no broker and no database.")
        {
            _inputs, CommonOptions.Out, CommonOptions.Model, CommonOptions.Buoy, CommonOptions.Format, CommonOptions.Derive,
        };
        command.SetAction(RunAsync);
        return command;
    }

    // Several runs may share an output folder, and one that is interrupted should leave only products there.
    private static Spool TemporarySpool(IServiceProvider services) => new(
        new FolderStore(services.GetRequiredService<ScratchFolder>().Path, durable: false),
        services.GetRequiredService<RetryPolicy>(),
        RunPolicy.Batch);

    /// <returns>The counts of all windows.</returns>
    private static async Task<IReadOnlyDictionary<string, long>> ProcessAsync(
        IServiceProvider services, FileBatch batch, IReadOnlyList<Arrival> inputs, Action<double> progress, CancellationToken cancel)
    {
        var joined = services.GetRequiredService<IClusterNode>().JoinAsync(cancel);
        var feeds = services.GetRequiredService<LocalFeeds>();
        var finished = ActivatorUtilities.CreateInstance<FinishedWindows>(services, inputs);
        var observations = feeds.ForRun(joined, finished);
        var references = feeds.ForReferences();
        await batch.FeedAsync(file => file.Role == InputRole.Any ? observations : references, progress, cancel);
        await joined;
        await finished.FinishAsync();
        var workers = services.GetSettings<PipelineSettings>().WorkerCount;
        return await services.GetRequiredService<WindowCloser>().CloseAllAsync(workers, cancel);
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var started = Stopwatch.GetTimestamp();
        using var app = parsed.LoadApplication();
        var output = parsed.ReadOut();
        var products = parsed.ReadProducts();
        var inputs = FileBatch.List(parsed.GetRequiredValue(_inputs));
        var references = parsed.ListReferenceFiles();
        if (inputs.Count == 0)
        {
            throw new UsageException("The input folders hold no files.");
        }

        // Decoding starts here, and goes on while the actors start.
        var decoding = app.GetRequiredService<DecoderOptions>();
        using var batch = new FileBatch([.. references, .. inputs], DecodeRequest.Types.Depth.IndexReferences, decoding);
        using var terminal = new Terminal();
        var builder = Hosts.NewBuilder(app, products, terminal);
        builder.Services.AddPipeline(app, RunPolicy.Batch, new FolderStore(output, durable: false), new NodePlan());
        builder.Services.AddSingleton(TemporarySpool);
        using var host = builder.Build();
        host.CheckChains();
        Directory.CreateDirectory(output);

        IReadOnlyDictionary<string, long>? counts = null;
        await host.RunWhileAsync(cancel => terminal.WithProgressAsync(
            "Processing", async progress => counts = await ProcessAsync(host.Services, batch, inputs, progress, cancel)));
        if (counts is null)
        {
            throw new IOException("Interrupted. The products so far are whole; run the command again for the rest.");
        }

        return new Summary(host.Services, counts).SaveAndPrint(Stopwatch.GetElapsedTime(started));
    }
}
