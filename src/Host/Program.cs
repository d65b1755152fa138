using System.CommandLine;
using Windstream.Engine.Configuration;
using Windstream.Formats;
using Windstream.Host.Commands;
using Windstream.Host.Output;
using Windstream.Host.Wiring;
using Windstream.Sources.Isolation;

CondaEnvironment.LoadOpenSsl();
if (args is [DecoderChild.Verb])
{
    DecoderChild.Run(Application.NewDecoder);
    return ExitCode.Done;
}

try
{
    if (args is ["inspect" or "run", ..])
    {
        DecoderProcess.StartAhead();
    }

    var root = new RootCommand("Turns satellite radar observations into ocean wind and wave products.")
    {
        CommonOptions.Config,
        CommonOptions.Set,
        DefinitionsCommand.Declare(),
        new IngestCommand().Declare(),
        new InspectCommand().Declare(),
        new ReplayCommand().Declare(),
        new ReportCommand().Declare(),
        new RunCommand().Declare(),
        new ServeCommand().Declare(),
        new SimulateCommand().Declare(),
        new TripleCommand().Declare(),
    };

    // No response files: a file name may start with '@'. The commands that run for long handle signals themselves.
    var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
    if (parsed.Errors.Count > 0)
    {
        throw new UsageException(string.Join('\n', parsed.Errors.Select(error => error.Message)) + "\nSee windstream --help.");
    }

    return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception error)
    when (error is UsageException or BadInputException or MissingLibraryException or IOException or UnauthorizedAccessException)
{
    await Console.Error.WriteLineAsync($"windstream: {error.Message}");
    return error is UsageException ? ExitCode.WrongUsage : ExitCode.Failed;
}
