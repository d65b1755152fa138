using System.Text;
using System.Text.Json.Nodes;
using Windstream.Sinks.Files;

namespace Windstream.Sinks.Wis;

/// <summary>
/// The products that are still to be announced, as files in the output folder. So a broker that is down holds up no winds,
/// and what a node leaves behind is sent by another, or after its restart.
/// </summary>
public sealed class NoticeOutbox(OutputFolder folder)
{
    private const string Pending = "outbox/pending", Announced = "outbox/announced";

    /// <summary>The oldest first.</summary>
    public List<string> Entries => [.. folder.FilesUnder(Pending, "*.json").Select(found => found.Path).Order(StringComparer.Ordinal)];

    /// <summary>Where it is remembered what subscribers have heard of a revisable product.</summary>
    public static string MemoryOf(string informationPath) =>
        $"{Announced}/{InformationFile.Sha256(Encoding.UTF8.GetBytes(informationPath))[..32]}.json";

    public void Add(string informationPath) => folder.Write(
        $"{Pending}/{DateTime.UtcNow:yyyyMMddHHmmssfffffff}-{Guid.NewGuid():N}.json",
        InformationFile.Encode(new JsonObject { ["version"] = 1, ["information"] = informationPath }));

    /// <summary>Null while another node is sending. The lock ends with its process.</summary>
    public IDisposable? TakeTurn()
    {
        var path = folder.PathOf("outbox/lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <summary>
    /// Announces the entry's product as it is now, and then removes the entry. A revision that has been replaced meanwhile
    /// is never announced, since its checksums would no longer hold.
    /// </summary>
    /// <param name="announce">Gets each file that is new or changed, and whether subscribers know an earlier one of its name.</param>
    public void Settle(string entry, Action<ProductRecord, StoredFile, bool> announce)
    {
        if (InformationFile.Decode(folder.Read(entry))?["information"]?.ToString() is { } path
            && ProductPaths.IsProductPath(path) && ProductRecord.Read(folder, path) is { } product)
        {
            var heard = InformationFile.Decode(folder.Read(MemoryOf(path)))?["files"] as JsonObject ?? [];
            var files = product.Files.Count > 0 ? product.Files : [ItsOwnFile(path)];
            foreach (var file in files.Where(file => heard[file.Path]?.ToString() != file.Sha256))
            {
                announce(product, file, heard.ContainsKey(file.Path));
                heard[file.Path] = file.Sha256;
                if (product.IsRevisable)
                {
                    folder.Write(MemoryOf(path), InformationFile.Encode(new JsonObject { ["version"] = 1, ["files"] = heard.DeepClone() }));
                }
            }
        }

        File.Delete(folder.PathOf(entry));
    }

    // Where no format suits a product, its information file is all that there is.
    private StoredFile ItsOwnFile(string path)
    {
        var content = File.ReadAllBytes(folder.PathOf(path));
        return new(path, content.Length, InformationFile.Sha256(content));
    }
}
