using System.Security.Cryptography;
using System.Text;

namespace Windstream.Sources.Settings;

/// <summary>Stands for a file by its content, which unlike its path is the same on every machine.</summary>
public static class FileChecksums
{
    public const string Prefix = "sha256:";

    private const int Digits = 16;

    public static string Of(string path)
    {
        try
        {
            // A pipe has no length, and opening it would block.
            using var file = new FileInfo(path).Length > 0 ? File.OpenRead(path) : Stream.Null;
            return Text(SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Whoever needs the file says why it cannot be read.
            return $"{Prefix}unreadable";
        }
    }

    public static string OfFolder(string path)
    {
        var files = Directory.GetFiles(path).Order(StringComparer.Ordinal).Select(file => $"{Path.GetFileName(file)} {Of(file)}");
        return Text(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', files))));
    }

    private static string Text(byte[] hash) => Prefix + Convert.ToHexStringLower(hash)[..Digits];
}
