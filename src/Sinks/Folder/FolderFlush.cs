using System.Runtime.InteropServices;
using System.Text;

namespace Windstream.Sinks.Folder;

/// <summary>fsync for a folder, which .NET does not offer.</summary>
/// <param name="sync">The system call.</param>
internal sealed class FolderFlush(Func<int, int> sync)
{
    private const int ReadOnly = 0;
    private const int NoSuchFolder = 2; // ENOENT
    private const int NoPermission = 13; // EACCES
    private const int NotPossible = 22; // EINVAL
    private const int NotSupported = 95; // EOPNOTSUPP

    public static FolderFlush Default { get; } = new(fsync);

    /// <exception cref="IOException">The disk has not taken the folder's entries.</exception>
    public void Flush(string folder)
    {
        var descriptor = open(Encoding.UTF8.GetBytes(folder + '\0'), ReadOnly);
        if (descriptor < 0)
        {
            // Retention may have removed it, and a folder may be one that can be written but not read.
            ThrowUnless(Marshal.GetLastPInvokeError(), [NoSuchFolder, NoPermission], folder);
            return;
        }

        var error = sync(descriptor) == 0 ? 0 : Marshal.GetLastPInvokeError();
        _ = close(descriptor);

        // Some file systems cannot, and have no need to.
        ThrowUnless(error, [0, NotPossible, NotSupported], folder);
    }

    private static void ThrowUnless(int error, ReadOnlySpan<int> harmless, string folder)
    {
        if (!harmless.Contains(error))
        {
            throw new IOException($"{folder} could not be flushed to the disk: {Marshal.GetPInvokeErrorMessage(error)}");
        }
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int fsync(int descriptor);

    [DllImport("libc")]
    private static extern int close(int descriptor);
}
