using System.Security.Cryptography;

namespace Windstream.Formats.Forecasts;

/// <summary>Tells files apart by their content, so that the fields of two that describe themselves alike are not mixed.</summary>
internal static class FileDigest
{
    // A forecast may have gigabytes, and is indexed again for each field that is fetched. So only samples are read.
    private const int Samples = 128, SampleBytes = 2048;

    public static string Of(string path)
    {
        using var file = File.OpenHandle(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var length = RandomAccess.GetLength(file);
        var sample = new byte[SampleBytes];
        for (long at = 0; at < length; at += Math.Max(SampleBytes, length / Samples))
        {
            hash.AppendData(sample, 0, RandomAccess.Read(file, sample, at));
        }

        hash.AppendData(BitConverter.GetBytes(length));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }
}
