using System.Runtime.InteropServices;

namespace Windstream.Formats;

/// <summary>An active conda environment, whose ecCodes and libnetcdf win over the system's.</summary>
public static class CondaEnvironment
{
    /// <summary>Null unless one is active.</summary>
    public static string? LibraryFolder =>
        Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } prefix ? Path.Combine(prefix, "lib") : null;

    /// <summary>
    /// Call this first in a process. A process has one library of each name, and .NET loads the system's OpenSSL for its first hash.
    /// The environment's libnetcdf needs, through libcurl and HDF5, the newer OpenSSL beside it.
    /// </summary>
    public static void LoadOpenSsl()
    {
        if (OperatingSystem.IsLinux() && LibraryFolder is { } folder && Has(folder, NativeLibraries.NetCdf))
        {
            // If either fails, loading libnetcdf gives the reason.
            _ = NativeLibrary.TryLoad(Path.Combine(folder, "libcrypto.so.3"), out _);
            _ = NativeLibrary.TryLoad(Path.Combine(folder, "libssl.so.3"), out _);
        }
    }

    internal static bool Has(string folder, string library) =>
        NativeLibraries.FileNames(library).Any(name => File.Exists(Path.Combine(folder, name)));
}
