using System.Runtime.InteropServices;
using Google.Protobuf;
using Windstream.Messages;
using Windstream.Science.Forecasts;

namespace Windstream.Engine.References;

/// <summary>A model field to and from its message, without loss.</summary>
public static class FieldMapping
{
    private const uint Version = 2;

    // Up to this many distinct values, an index takes one byte. Beyond it, two.
    private const int MaxValuesForByteIndices = 256;

    public static FieldPayload ToMessage(this ModelField field)
    {
        var (values, indices) = Compact(field.Values);
        var grid = GridMessages.From(field.Grid);
        return new()
        {
            // A node of an earlier release must refuse a grid that it does not know, and should read all others.
            Version = grid.ProjectionCase > FieldGrid.ProjectionOneofCase.Cone ? Version : 1,
            Quantity = field.Header.Quantity.ShortName(),
            RunMicros = Micros.From(field.Header.Run),
            ValidMicros = Micros.From(field.Header.Valid),
            Model = field.Header.Model,
            Grid = grid,
            GridRelative = field.IsGridRelative,
            Values = values,
            Indices = indices,
        };
    }

    /// <exception cref="InvalidDataException">The payload is damaged, or has impossible values.</exception>
    public static ModelField Parse(ByteString payload)
    {
        try
        {
            var message = FieldPayload.Parser.ParseFrom(payload);
            if (message.Version > Version)
            {
                throw new InvalidDataException($"the field has format version {message.Version}, and this program reads up to {Version}");
            }

            var quantity = ModelQuantities.FromShortName(message.Quantity)
                ?? throw new InvalidDataException("the field's quantity is unknown");
            var gridMessage = message.Grid ?? throw new InvalidDataException("the field has no grid");
            var grid = GridMessages.ToGrid(gridMessage);
            var header = FieldHeader.Of(
                quantity, Micros.ToTime(message.RunMicros), Micros.ToTime(message.ValidMicros), message.Model, grid);
            return new(header, grid, Expand(message.Values.Span, message.Indices.Span)) { IsGridRelative = message.GridRelative };
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new InvalidDataException($"the field is damaged ({error.Message})", error);
        }
    }

    // GRIB and packed NetCDF mostly have 16 bits a value or fewer, so a list of the distinct values halves the size.
    private static (ByteString Values, ByteString Indices) Compact(float[] values)
    {
        var known = new Dictionary<int, ushort>();
        var indices = new ushort[values.Length];
        var bits = MemoryMarshal.Cast<float, int>(values.AsSpan());
        for (var i = 0; i < bits.Length; i++)
        {
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(known, bits[i], out var exists);
            if (known.Count > Math.Min(1 << 16, values.Length / 2))
            {
                return (ByteString.CopyFrom(MemoryMarshal.AsBytes(bits)), ByteString.Empty);
            }

            if (!exists)
            {
                index = (ushort)(known.Count - 1);
            }

            indices[i] = index;
        }

        var distinct = new int[known.Count];
        foreach (var (value, index) in known)
        {
            distinct[index] = value;
        }

        var valueBytes = MemoryMarshal.AsBytes(distinct.AsSpan());
        var indexBytes = known.Count <= MaxValuesForByteIndices
            ? Array.ConvertAll(indices, index => (byte)index)
            : MemoryMarshal.AsBytes(indices.AsSpan());
        return (ByteString.CopyFrom(valueBytes), ByteString.CopyFrom(indexBytes));
    }

    private static float[] Expand(ReadOnlySpan<byte> valueBytes, ReadOnlySpan<byte> indexBytes)
    {
        var distinct = MemoryMarshal.Cast<byte, float>(valueBytes);
        if (indexBytes.IsEmpty)
        {
            return distinct.ToArray();
        }

        var hasByteIndices = distinct.Length <= MaxValuesForByteIndices;
        var wideIndices = MemoryMarshal.Cast<byte, ushort>(indexBytes);
        var values = new float[hasByteIndices ? indexBytes.Length : wideIndices.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var index = hasByteIndices ? indexBytes[i] : wideIndices[i];
            if (index >= distinct.Length)
            {
                throw new InvalidDataException("the field has an index beyond its values");
            }

            values[i] = distinct[index];
        }

        return values;
    }
}
