using System.Text;
using System.Text.Json.Nodes;

namespace Windstream.Sinks.Files;

/// <summary>Keeps each reject under <c>rejects/</c>: its reasons as JSON, and its bytes beside them.</summary>
public sealed class RejectFolder(OutputFolder folder) : IRejectSink
{
    private const int MaxCopyBytes = 64 << 20;
    private const int MaxNameLength = 150;

    public void Keep(Reject reject, CancellationToken cancel)
    {
        var content = reject.ReadContent(MaxCopyBytes);
        var checksum = content is null ? null : InformationFile.Sha256(content);
        var tag = InformationFile.Sha256(Encoding.UTF8.GetBytes(string.Join('\n', [reject.Source, checksum, .. reject.Reasons])))[..8];
        var name = $"{SafeName(reject.Source)}.{tag}";
        if (content is not null)
        {
            folder.Write($"rejects/{name}.bin", content);
        }

        folder.Write($"rejects/{name}.json", InformationFile.Encode(new JsonObject
        {
            ["version"] = 1,
            ["source"] = reject.Source,
            ["reasons"] = new JsonArray([.. reject.Reasons.Select(reason => (JsonNode)reason)]),
            ["copy"] = content is null ? null : $"{name}.bin",
            ["sha256"] = checksum,
        }));
        folder.Commit("rejects");
    }

    private static string SafeName(string source) =>
        string.Concat(source.Take(MaxNameLength).Select((letter, i) => char.IsAsciiLetterOrDigit(letter) || (i > 0 && letter is '.' or '-') ? letter : '_'));
}
