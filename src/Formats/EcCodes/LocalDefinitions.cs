namespace Windstream.Formats.EcCodes;

/// <summary>The definitions that ecCodes lacks: KNMI's local table, for the appendix of the classic ERS product.</summary>
public static class LocalDefinitions
{
    private const string ResourcePrefix = "EcCodes/Resources/definitions/";

    private static readonly Lazy<bool> Installed = new(InstallPrivately);

    /// <summary>
    /// ecCodes fixes its search path at first use, but few runs need the table. So the folder gets a name that nobody
    /// can guess at the start, and is made only when a message needs it.
    /// </summary>
    internal static string Folder { get; } = Path.Combine(Path.GetTempPath(), $"windstream-eccodes-{Guid.NewGuid():N}");

    /// <summary>Writes a folder that <c>ECCODES_EXTRA_DEFINITION_PATH</c> can name.</summary>
    public static void WriteTo(string folder)
    {
        var assembly = typeof(LocalDefinitions).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames())
        {
            var name = resource.Replace('\\', '/');
            if (name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            {
                var path = Path.Combine(folder, name[ResourcePrefix.Length..]);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var source = assembly.GetManifestResourceStream(resource)!;
                using var target = File.Create(path);
                source.CopyTo(target);
            }
        }
    }

    /// <summary>Must come before ecCodes opens a message with KNMI's local table: it remembers a file that it did not find.</summary>
    internal static void Require() => _ = Installed.Value;

    private static bool InstallPrivately()
    {
        var folder = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(Folder)
            : Directory.CreateDirectory(Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            if (Directory.Exists(Folder))
            {
                folder.Delete(recursive: true);
            }
        };
        WriteTo(Folder);
        return true;
    }
}
