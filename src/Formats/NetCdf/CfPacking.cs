namespace Windstream.Formats.NetCdf;

/// <summary>How a variable's stored numbers become values (CF conventions, 2.5.1 and 8.1).</summary>
internal sealed class CfPacking
{
    private const double DefaultFill = 9.969209968386869e36;

    private readonly double[] _missing;
    private readonly double _scale;
    private readonly double _offset;
    private readonly double _unsignedRange;

    public CfPacking(NetCdfVariable variable)
    {
        var (attributes, type) = (variable.Attributes, variable.Type);
        (_scale, _offset) = (attributes.Number("scale_factor") ?? 1, attributes.Number("add_offset") ?? 0);
        if (string.Equals(attributes.Text("_Unsigned"), "true", StringComparison.OrdinalIgnoreCase))
        {
            _unsignedRange = type switch { NetCdfType.Byte => 1 << 8, NetCdfType.Short => 1 << 16, NetCdfType.Int => 1L << 32, _ => 0 };
        }

        var fill = attributes.Number("_FillValue") ?? (_unsignedRange > 0 ? double.NaN : DefaultFillOf(type));
        _missing =
        [
            .. attributes.Numbers("missing_value").Prepend(fill)
                .Select(value => type == NetCdfType.Float ? (float)value : Unsigned(value))
                .Distinct(),
        ];
    }

    public bool IsScaled => _scale != 1 || _offset != 0;

    public bool IsMissing(double stored)
    {
        foreach (var missing in _missing)
        {
            if (stored == missing)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Missing values are found before scaling, as they are given in the stored type.</summary>
    public void Unpack(Span<double> values)
    {
        foreach (ref var value in values)
        {
            var stored = Unsigned(value);
            value = IsMissing(stored) ? double.NaN : stored * _scale + _offset;
        }
    }

    // Bytes have no default, as all their values are commonly in use.
    private static double DefaultFillOf(NetCdfType type) => type switch
    {
        NetCdfType.Short => -32767,
        NetCdfType.UShort => ushort.MaxValue,
        NetCdfType.Int => -2147483647,
        NetCdfType.UInt => uint.MaxValue,
        NetCdfType.Int64 => long.MinValue,
        NetCdfType.UInt64 => ulong.MaxValue,
        NetCdfType.Float or NetCdfType.Double => DefaultFill,
        _ => double.NaN,
    };

    private double Unsigned(double stored) => _unsignedRange > 0 && stored < 0 ? stored + _unsignedRange : stored;
}
