using System.Security.Cryptography;
using System.Text;

namespace Windstream.Messages;

public sealed partial class InputRecord
{
    public const uint CurrentVersion = 1;

    public DateTime Start => Micros.ToTime(StartMicros);

    public DateTime End => Micros.ToTime(EndMicros);

    /// <summary>Records of one stream share a Kafka partition, and are applied in order.</summary>
    public string StreamKey => $"{Kind}/{Satellite}/{Instrument}";

    /// <summary>Derived from the content alone, so that a repeat under another name or time of arrival is known.</summary>
    public string ComputeIdentity()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(StreamKey));
        hash.AppendData(Payload.Span);
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));
    }
}
