using System.Buffers.Binary;

namespace Windstream.Formats.EcCodes;

/// <returns>The number of bytes read, which is short only at the end.</returns>
internal delegate int ReadAt(Span<byte> target, long offset);

/// <summary>The length that a BUFR or GRIB message claims.</summary>
internal static class MessageLength
{
    public static int Read24(ReadOnlySpan<byte> bytes) => bytes[0] << 16 | bytes[1] << 8 | bytes[2];

    public static long Of(ReadAt read, long start)
    {
        Span<byte> head = stackalloc byte[16];
        head.Clear();
        read(head, start);
        var (isBufr, edition, stated) = (head[0] == 'B', head[7], Read24(head[4..]));
        return (isBufr, edition) switch
        {
            // These editions have no total: add up sections 1 to 4.
            (true, < 2) => Skip(read, start + 4, (head[11] & 0x80) != 0 ? 4 : 3) + 4 - start,
            (false, 2) => (long)Math.Min(BinaryPrimitives.ReadUInt64BigEndian(head[8..]), long.MaxValue),
            (false, 1) when stated >= 0x800000 => LargeGrib(read, start, stated, head[15]),
            _ => stated,
        };
    }

    /// <summary>ECMWF counts GRIB 1 of over 8 MB in units of 120 bytes, and keeps the excess in the length of section 4.</summary>
    private static long LargeGrib(ReadAt read, long start, int stated, byte flags)
    {
        var section4 = Skip(read, start + 8, 1 + (flags >> 7) + (flags >> 6 & 1));
        var excess = Skip(read, section4, 1) - section4;
        return excess < 120 ? (stated & 0x7fffff) * 120L - excess + 4 : stated;
    }

    private static long Skip(ReadAt read, long position, int sections)
    {
        Span<byte> length = stackalloc byte[3];
        for (var i = 0; i < sections && read(length, position) == 3; i++)
        {
            position += Read24(length);
        }

        return position;
    }
}
