using System.CommandLine;
using Windstream.Host.Decoding;
using Windstream.Host.Decoding.Isolation;
using Windstream.Host.Inspection;
using Windstream.Messages.Decoding;

namespace Windstream.Host.Commands;

public sealed class InspectCommand : ISubcommand
{
    private readonly Argument<string[]> _files = new("FILE") { Description = "Files and folders.", Arity = ArgumentArity.OneOrMore };

    public Command Declare()
    {
        var command = new Command("inspect", "Show what files hold, and what would be rejected.") { _files, CommonOptions.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        using var decoder = new IsolatedDecoder(parsed.ReadSettings());
        decoder.Warm();
        var asJson = parsed.GetValue(CommonOptions.Json);
        var files = new List<FileContent>();
        foreach (var path in InputPaths.Expand(parsed.GetRequiredValue(_files)))
        {
            files.Add(new(path));
            await foreach (var reply in decoder.DecodeAsync(path, InputRole.Any, DecodeRequest.Types.Depth.Describe))
            {
                files[^1].Add(reply);
            }

            if (!asJson)
            {
                ContentPrinter.WriteText(Console.Out, files[^1]);
            }
        }

        if (asJson)
        {
            using var output = Console.OpenStandardOutput();
            ContentPrinter.WriteJson(output, files);
        }

        return files.Count == 0 ? throw new UsageException("The folders hold no files.")
            : files.Exists(file => file.Rejects.Count > 0) ? ExitCode.SomeRejected
            : ExitCode.Done;
    }
}
