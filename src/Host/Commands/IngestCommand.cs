using System.CommandLine;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windstream.Chains.Common.Products;
using Windstream.Engine;
using Windstream.Engine.Accounting;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Host.Observability;
using Windstream.Host.Output;
using Windstream.Host.Wiring;
using Windstream.Messages.Decoding;
using Windstream.Sources.Files;
using Windstream.Sources.Isolation;
using Windstream.Sources.Kafka;
using Windstream.Sources.Watching;

namespace Windstream.Host.Commands;

internal sealed class IngestCommand
{
    private readonly Argument<string[]> _inputs =
        new("INPUT") { Description = "Observations, forecasts and buoy reports, as files and folders.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string> _kafka =
        new("--kafka") { Description = "The brokers, as host:port,host:port.", HelpName = "HOSTS", Required = true };
    private readonly Option<bool> _watch =
        new("--watch") { Description = "Go on, and send the files that arrive.", Arity = ArgumentArity.Zero };
    private readonly Option<string> _station =
        new("--station") { Description = "The ground station that the files come from.", HelpName = "NAME" };
    private readonly Option<string> _urls =
        new("--urls") { Description = "Serve /healthz and /metrics here, so that rejected files raise an alert.", HelpName = "URL" };

    public Command Declare()
    {
        var command = new Command("ingest", "Decode files to Kafka.")
        {
            _inputs, _kafka, _watch, _station, _urls, CommonOptions.Model, CommonOptions.Buoy,
        };
        command.SetAction(IngestAsync);
        return command;
    }

    // One ledger for each destination and set of inputs, so that neither hides files from another.
    private static string LedgerFolder(IServiceProvider app, string brokers, List<WatchRoot> roots)
    {
        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        var paths = roots.Select(root => root.Model?.Prefix + Path.GetFullPath(root.Path));
        string[] names = [brokers, app.GetSettings<KafkaSettings>().Prefix, .. paths];
        var tag = InformationFile.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', names)))[..12];
        return Path.Combine(app.GetSettings<WatchSettings>().StateFolder ?? Path.Combine(userData, "windstream"), $"ingest-{tag}");
    }

    private static IHost BuildHost(IServiceProvider app, string brokers, string? urls, Terminal? terminal)
    {
        if (urls is null)
        {
            var builder = Hosts.NewBuilder(app, ProductOptions.None, terminal);
            builder.Services.AddAccounting(RunPolicy.Service).AddTopics(app, brokers);
            return builder.Build();
        }

        var webBuilder = Hosts.NewWebBuilder(app, ProductOptions.None, terminal, urls);
        webBuilder.Services.AddAccounting(RunPolicy.Service).AddTopics(app, brokers);
        return webBuilder.BuildWithProbes();
    }

    private static async Task WatchAsync(IServiceProvider services, WatchPlan plan, CancellationToken cancel)
    {
        using var loop = ActivatorUtilities.CreateInstance<WatchLoop>(services, plan);
        await loop.ResumeAsync(cancel);
        services.GetRequiredService<ILogger>().Status("Ready.");
        await loop.RunAsync(cancel);
    }

    private async Task<int> IngestAsync(ParseResult parsed)
    {
        using var app = parsed.LoadApplication();
        var inputs = parsed.GetRequiredValue(_inputs);
        var brokers = parsed.GetRequiredValue(_kafka);
        var watches = parsed.GetValue(_watch);
        List<Arrival> files = [.. parsed.ListReferenceFiles(), .. FileBatch.List(inputs)];
        var roots = WatchRoot.List(parsed.GetValue(CommonOptions.Model) ?? [], parsed.GetValue(CommonOptions.Buoy) ?? [], inputs);
        using var state = watches ? new StateFolder(LedgerFolder(app, brokers, roots)) : null;
        var decoding = app.GetRequiredService<DecoderOptions>();
        using var batch = new FileBatch(watches ? [] : files, DecodeRequest.Types.Depth.Everything, decoding);
        using var terminal = new Terminal();
        using var host = BuildHost(app, brokers, parsed.GetValue(_urls), watches ? null : terminal);
        host.CheckChains();

        var services = host.Services;
        var feed = new FileFeed(
            services.GetRequiredService<KafkaTarget>(),
            services.GetRequiredService<InputAccount>(),
            services.GetRequiredService<ILogger>(),
            parsed.GetValue(_station));
        var finished = await host.RunWhileAsync(async cancel =>
        {
            await services.GetRequiredService<IHostApplicationLifetime>().WaitForStartAsync(cancel);
            var topics = services.GetRequiredService<KafkaTopics>();
            await topics.EnsureAsync(withOutputs: false, waitsForever: watches, mustExist: false, cancel);
            if (state is null)
            {
                await terminal.WithProgressAsync("Ingesting", progress => batch.FeedAsync(_ => feed, progress, cancel));
            }
            else
            {
                await WatchAsync(services, new(roots, state.PathOf("files.db"), feed), cancel);
            }
        });
        if (watches)
        {
            return ExitCode.Done;
        }

        return finished
            ? new Summary(services, new Dictionary<string, long>()).Print("Sent to Kafka.")
            : throw new IOException("Interrupted. Run the command again; what was sent twice is applied once.");
    }
}
