using System.Reflection;
using System.Runtime.InteropServices;

namespace Windstream.Formats;

/// <summary>
/// Finds ecCodes and libnetcdf as the systems' run-time packages install them, without the link that a development package adds.
/// </summary>
public static class NativeLibraries
{
    /// <summary>The name to give to <see cref="LibraryImportAttribute"/>.</summary>
    public const string EcCodes = "eccodes";

    /// <inheritdoc cref="EcCodes"/>
    public const string NetCdf = "netcdf";

    private static readonly string[] MacFolders = ["", "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"];

    private static readonly Lazy<nint> EcCodesHandle = new(() => Find(EcCodes));
    private static readonly Lazy<nint> NetCdfHandle = new(() => Find(NetCdf));

    static NativeLibraries() => NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);

    /// <summary>
    /// Call this before the first call into a library, and not from a static constructor, which would wrap the exception.
    /// </summary>
    /// <exception cref="MissingLibraryException">It is not installed, or cannot be loaded.</exception>
    public static void Require(string library) => _ = HandleOf(library);

    /// <param name="system">The ID and ID_LIKE words of /etc/os-release, or "macos".</param>
    public static string InstallAdvice(string library, IReadOnlyCollection<string> system) =>
        $"{TitleOf(library)} is not installed. Install it with: {InstallCommand(library, system)}";

    internal static nint HandleOf(string library) => (library == EcCodes ? EcCodesHandle : NetCdfHandle).Value;

    internal static string[] FileNames(string library)
    {
        // Fedora and RHEL number ecCodes 0.1.
        string[] versions = library == EcCodes ? ["0", "0.1"] : ["23", "22", "21", "20", "19", "18", "15", "13"];
        return OperatingSystem.IsMacOS() ? [$"lib{library}.dylib", .. versions.Select(version => $"lib{library}.{version}.dylib")]
            : OperatingSystem.IsWindows() ? [$"{library}.dll"]
            : [.. versions.Select(version => $"lib{library}.so.{version}"), $"lib{library}.so"];
    }

    private static string TitleOf(string library) => library == EcCodes ? "ecCodes" : "libnetcdf";

    private static string InstallCommand(string library, IReadOnlyCollection<string> system)
    {
        var isEcCodes = library == EcCodes;
        return system.Contains("macos") ? $"brew install {library}"
            : system.Contains("debian") || system.Contains("ubuntu") ? $"sudo apt-get install {(isEcCodes ? "libeccodes0" : "netcdf-bin")}"
            : system.Contains("rhel") ? $"sudo dnf install epel-release && sudo dnf install {library}"
            : system.Contains("fedora") ? $"sudo dnf install {library}"
            : system.Contains("suse") ? $"sudo zypper install {library}"
            : system.Contains("arch") && !isEcCodes ? "sudo pacman -S netcdf"
            : $"conda install -c conda-forge {(isEcCodes ? library : "libnetcdf")}";
    }

    private static nint Resolve(string library, Assembly assembly, DllImportSearchPath? path) =>
        library is EcCodes or NetCdf ? HandleOf(library) : 0;

    // An environment that has the library is not passed over when that fails to load: the user has chosen it.
    private static nint Find(string library)
    {
        var conda = CondaEnvironment.LibraryFolder is { } active && CondaEnvironment.Has(active, library) ? active : null;
        string[] folders = conda is not null ? [conda] : OperatingSystem.IsMacOS() ? MacFolders : [""];
        var paths = folders.SelectMany(folder => FileNames(library).Select(name => Path.Combine(folder, name))).ToList();
        foreach (var path in paths)
        {
            if (NativeLibrary.TryLoad(path, out var handle))
            {
                return handle;
            }
        }

        var advice = conda is null
            ? $"Install it again with: {InstallCommand(library, ThisSystem())}"
            : $"It is that of the active conda environment. Try LD_LIBRARY_PATH={conda}, or deactivate the environment.";
        throw new MissingLibraryException(paths.Select(WhyNotLoaded).FirstOrDefault(reason => reason is not null) is { } cause
            ? $"{TitleOf(library)} cannot be loaded: {cause}. {advice}"
            : InstallAdvice(library, ThisSystem()));
    }

    /// <summary>The loader's own words. Null where it says only that there is no such file.</summary>
    private static string? WhyNotLoaded(string path)
    {
        try
        {
            NativeLibrary.Free(NativeLibrary.Load(path));
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // .NET puts a line of general advice before them.
            var reason = error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[^1];
            var isAbsent = OperatingSystem.IsLinux()
                ? reason.StartsWith($"{path}: cannot open shared object file: No such file", StringComparison.Ordinal)
                : !File.Exists(path);
            return isAbsent ? null : reason;
        }
    }

    private static string[] ThisSystem() => OperatingSystem.IsMacOS() ? ["macos"]
        : !File.Exists("/etc/os-release") ? []
        :
        [
            .. File.ReadLines("/etc/os-release").Select(line => line.Split('=', '"', ' ')).Where(words => words[0] is "ID" or "ID_LIKE")
                .SelectMany(words => words),
        ];
}
