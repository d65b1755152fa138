using System.Buffers;
using Google.Protobuf;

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

        UnsafeCollectionOperations.SetCount(column.Deltas, scaled.ContainsAnyExcept(scaled[0]) ? scaled.Length : 1);
        var deltas = UnsafeCollectionOperations.AsSpan(column.Deltas);
        for (int i = 0, previous = 0; i < deltas.Length; previous = scaled[i++])
        {
            deltas[i] = unchecked(scaled[i] - previous);
        }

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
        var scaled = new int[length];
        var count = column?.Deltas.Count ?? 0;
        if (column is null || count <= 1)
        {
            Array.Fill(scaled, column is null || count == 0 ? Missing : column.Deltas[0]);
            return scaled;
        }

        if (count != length)
        {
            throw new InvalidDataException($"a column has {count} values where {length} are expected");
        }

        column.Deltas.CopyTo(scaled, 0);
        for (var i = 1; i < length; i++)
        {
            scaled[i] = unchecked(scaled[i] + scaled[i - 1]);
        }

        return scaled;
    }

    /// <summary>Missing values become NaN.</summary>
    public static double[] Unpack(Column? column, int length)
    {
        var factor = Math.Pow(10, column?.Decimals ?? 0);
        var scaled = UnpackScaled(column, length);
        var values = new double[length];
        for (var i = 0; i < length; i++)
        {
            values[i] = scaled[i] == Missing ? double.NaN : scaled[i] / factor;
        }

        return values;
    }
}
