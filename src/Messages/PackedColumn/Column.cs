using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Google.Protobuf;

namespace Windstream.Messages;

/// <summary>Reads and writes the bytes of a packed <c>repeated sint32</c>: zigzag varints, here of differences.</summary>
public sealed partial class Column
{
    private const int LongestVarint = 5;
    private const int More = 0x80;

    /// <summary>How many entries it has: one for a constant column, and none for a missing one.</summary>
    /// <exception cref="InvalidDataException">They are not packed, or the last is cut off.</exception>
    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var bytes = Deltas.Span;
            if (bytes.IsEmpty ? _unknownFields is not null : bytes[^1] >= More)
            {
                throw new InvalidDataException("a column's values are not a whole packed list");
            }

            var (count, i) = (0, 0);
            for (; i + sizeof(ulong) <= bytes.Length; i += sizeof(ulong))
            {
                count += BitOperations.PopCount(~BitConverter.ToUInt64(bytes[i..]) & 0x8080_8080_8080_8080);
            }

            for (; i < bytes.Length; i++)
            {
                count += bytes[i] < More ? 1 : 0;
            }

            return count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Write(ReadOnlySpan<int> values)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(values.Length * LongestVarint);
        var (length, previous) = (0, 0);
        foreach (var value in values)
        {
            var delta = unchecked(value - previous);
            var zigzag = (uint)((delta << 1) ^ (delta >> 31));
            for (; zigzag >= More; zigzag >>= 7)
            {
                buffer[length++] = (byte)(zigzag | More);
            }

            (buffer[length++], previous) = ((byte)zigzag, value);
        }

        Deltas = ByteString.CopyFrom(buffer, 0, length);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <param name="values">At most <see cref="Count"/> long.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Read(Span<int> values)
    {
        var bytes = Deltas.Span;
        for (int i = 0, at = 0, sum = 0; i < values.Length; i++)
        {
            uint part = bytes[at++], zigzag = part & (More - 1);
            for (var shift = 7; part >= More; shift += 7)
            {
                part = bytes[at++];
                zigzag |= shift < 32 ? (part & (More - 1)) << shift : 0;
            }

            values[i] = sum = unchecked(sum + ((int)(zigzag >> 1) ^ -(int)(zigzag & 1)));
        }
    }
}
