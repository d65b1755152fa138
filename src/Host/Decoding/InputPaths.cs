namespace Windstream.Host.Decoding;

/// <summary>Turns the inputs of a command line into files, in the order of arrival.</summary>
public static class InputPaths
{
    private static readonly string[] CompanionEndings =
        [".md5", ".md5sum", ".sha1", ".sha256", ".sha256sum", ".sha512", ".cksum", ".sfv", ".manifest", ".idx", ".index", ".part", ".partial", ".tmp", ".crdownload"];

    private static readonly string[] CompanionStems = ["md5sum", "md5sums", "sha1sums", "sha256sum", "sha256sums", "sha512sums", "checksum", "checksums", "manifest", "xfdumanifest", "eopmetadata", "readme"];

    /// <summary>Folders are searched to any depth, by ordinal name. A file that is named itself is always taken.</summary>
    /// <exception cref="UsageException">An input does not exist.</exception>
    public static IReadOnlyList<string> Expand(IEnumerable<string> inputs) =>
    [
        .. inputs.SelectMany(input => Directory.Exists(input) ? Walk(input, [])
            : File.Exists(input) ? [input]
            : throw new UsageException($"{input}: there is no such file or folder.")),
    ];

    /// <summary>Hidden files, checksums, manifests, indexes and unfinished downloads.</summary>
    public static bool IsPassedOver(string name) =>
        name.StartsWith('.') || name.EndsWith('~') || name is "__MACOSX" or "Thumbs.db" or "desktop.ini"
        || CompanionEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
        || (CompanionStems.Contains(Path.GetFileNameWithoutExtension(name), StringComparer.OrdinalIgnoreCase)
            && Path.GetExtension(name).ToLowerInvariant() is "" or ".txt" or ".xml" or ".json" or ".safe" or ".md");

    /// <summary>
    /// A Sentinel-3 marine product holds the same 1 Hz records up to three times. Only the standard file is read, or the reduced
    /// one where that is absent.
    /// </summary>
    public static bool IsSpareCopy(string name, Func<string, bool> hasSibling) => name switch
    {
        "enhanced_measurement.nc" or "reduced_measurement.nc" when hasSibling("standard_measurement.nc") => true,
        "enhanced_measurement.nc" => hasSibling("reduced_measurement.nc"),
        _ => false,
    };

    private static List<string> Walk(string folder, HashSet<string> above)
    {
        // A link back to a folder above would never end.
        var info = new DirectoryInfo(folder);
        var real = Path.TrimEndingDirectorySeparator((info.ResolveLinkTarget(returnFinalTarget: true) ?? info).FullName);
        if (above.Contains(real))
        {
            return [];
        }

        var files = new List<string>();
        foreach (var path in Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(path);
            if (!IsPassedOver(name) && !IsSpareCopy(name, sibling => File.Exists(Path.Combine(folder, sibling))))
            {
                files.AddRange(Directory.Exists(path) ? Walk(path, [.. above, real]) : [path]);
            }
        }

        return files;
    }
}
