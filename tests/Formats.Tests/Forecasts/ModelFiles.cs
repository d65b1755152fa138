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
        .. Findings(path).Where(finding => finding is FoundField or RefusedField)
            .Select(finding => finding is FoundField found ? found.Read() : throw new InvalidDataException(finding.ToString())),
    ];

    public static ModelSampler Sampler(string path) => new(Fields(path).Select(field => field.AsSource(Path.GetFileName(path))));

    public static string Refusal(string path) => Assert.Single(Findings(path).OfType<RefusedField>()).Reason;

    public static T Python<T>(string script, params string[] arguments) => JsonSerializer.Deserialize<T>(Tool.Python(script, arguments))!;
}
