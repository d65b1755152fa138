using System.Text.Json;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;

namespace Windstream.Tests.Forecasts;

internal static class ModelFiles
{
    public static IEnumerable<FieldFinding> Findings(string path) =>
        path.EndsWith(".nc", StringComparison.Ordinal) ? NetCdfFieldReader.Read(path, isModel: true) : GribFieldReader.Read(path);

    public static List<ModelField> Fields(string path) =>
    [
        .. Findings(path).Where(finding => finding is not PassedField)
            .Select(finding => finding is FoundField found ? found.Read() : throw new InvalidDataException(finding.ToString())),
    ];

    public static ModelSampler Sampler(string path) => new(Fields(path).Select(field => field.AsSource(Path.GetFileName(path))));

    public static string Refusal(string path) => Assert.Single(Findings(path).OfType<RefusedField>()).Reason;

    public static T Python<T>(string script, params string[] arguments) => JsonSerializer.Deserialize<T>(Tool.Python(script, arguments))!;
}

/// <summary>Files that a Python script writes into a temporary folder, once for a class of tests.</summary>
public abstract class MadeFiles : IDisposable
{
    private readonly TempFolder _folder = new();

    protected MadeFiles(string script) => Tool.Python("import os, sys; os.chdir(sys.argv[1])\n" + script, _folder.Path);

    public string this[string name] => _folder.PathOf(name);

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
