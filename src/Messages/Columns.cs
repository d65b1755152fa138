using System.Buffers;

namespace Windstream.Messages;

/// <summary>Packs numbers of known precision into a <see cref="Column"/>, mostly at one or two bytes a value.</summary>
public static class Columns
{
    public const int Missing = int.MinValue;

    public static Column Pack(ReadOnlySpan<int> scaled, int decimals = 0)
    {
        var column = new Column { Decimals = decimals };
        if (!scaled.ContainsAnyExcept(Missing))
        {
            return column;
        }

        column.Write(scaled.ContainsAnyExcept(scaled[0]) ? scaled : scaled[..1]);
        return column;
    }

    /// <summary>NaN, and whatever does not fit 32 bits at this precision, becomes missing.</summary>
    public static Column Pack(ReadOnlySpan<double> values, int decimals)
    {
        var factor = Math.Pow(10, decimals);
        var scaled = ArrayPool<int>.Shared.Rent(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            var value = Math.Round(values[i] * factor);
            scaled[i] = Math.Abs(value) <= int.MaxValue ? (int)value : Missing;
        }

        var column = Pack(scaled.AsSpan(0, values.Length), decimals);
        ArrayPool<int>.Shared.Return(scaled);
        return column;
    }

    /// <exception cref="InvalidDataException">The column has another length.</exception>
    public static int[] UnpackScaled(Column? column, int length)
    {
        var scaled = GC.AllocateUninitializedArray<int>(length);
        Read(column, scaled);
        return scaled;
    }

    /// <summary>Missing values become NaN.</summary>
    public static double[] Unpack(Column? column, int length)
    {
        var factor = Math.Pow(10, column?.Decimals ?? 0);
        var (scaled, values) = (ArrayPool<int>.Shared.Rent(length), GC.AllocateUninitializedArray<double>(length));
        Read(column, scaled.AsSpan(0, length));
        for (var i = 0; i < length; i++)
        {
            values[i] = scaled[i] == Missing ? double.NaN : scaled[i] / factor;
        }

        ArrayPool<int>.Shared.Return(scaled);
        return values;
    }

    private static void Read(Column? column, Span<int> scaled)
    {
        var count = column?.Count ?? 0;
        if (count > 1 && count != scaled.Length)
        {
            throw new InvalidDataException($"a column has {count} values where {scaled.Length} are expected");
        }

        column?.Read(scaled[..Math.Min(count, scaled.Length)]);
        if (count <= 1 && !scaled.IsEmpty)
        {
            scaled.Fill(count == 0 ? Missing : scaled[0]);
        }
    }
}
