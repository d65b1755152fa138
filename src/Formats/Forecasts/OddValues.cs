using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>Codes among a field's values, which must cost only their own points (CF conventions, 2.5.1 and 3.5).</summary>
internal sealed partial class OddValues
{
    private const double Rounding = 1e-4;

    // More different values beyond the valid range are no codes, but a wrong unit.
    private const int MostCodes = 8;

    private readonly ModelQuantity _quantity;
    private readonly (double Factor, double Offset) _unit;
    private readonly double _scale;
    private readonly double _offset;
    private readonly (double Code, string Meaning)[] _flags;
    private readonly double _least;
    private readonly double _most;
    private readonly HashSet<double> _beyondRange = [];

    public OddValues(NetCdfVariable variable, ModelQuantity quantity, (double Factor, double Offset) unit)
    {
        var attributes = variable.Attributes;
        var meanings = attributes.Text("flag_meanings")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        var range = attributes.Numbers("valid_range");
        _quantity = quantity;
        _unit = unit;
        _scale = attributes.Number("scale_factor") ?? 1;
        _offset = attributes.Number("add_offset") ?? 0;

        // Classic NetCDF has only signed bytes, in which 254 is written as -2.
        var isUnsigned = string.Equals(attributes.Text("_Unsigned"), "true", StringComparison.OrdinalIgnoreCase);
        var codes = attributes.Numbers("flag_values").Select(code => isUnsigned && code < 0 ? code + 256 : code);
        _flags = [.. codes.Select((code, i) => (code, meanings.ElementAtOrDefault(i) ?? ""))];
        _least = range is [var least, _] ? least : attributes.Number("valid_min") ?? double.NegativeInfinity;
        _most = range is [_, var most] ? most : attributes.Number("valid_max") ?? double.PositiveInfinity;
    }

    /// <summary>NCEP's and NASA's masks have 2 for sea ice, and WRF's XLAND has it for water. Neither is land.</summary>
    public static void TidyMask(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = Math.Abs(value - 2) < 0.01 ? 0 : value;
        }
    }

    /// <summary>From the file's unpacked values to the quantity's.</summary>
    public void Convert(Span<double> values)
    {
        var hasCodes = _flags.Length > 0 || double.IsFinite(_least) || double.IsFinite(_most);
        foreach (ref var value in values)
        {
            var converted = value * _unit.Factor + _unit.Offset;
            value = hasCodes && !double.IsNaN(value) ? Decoded(value, converted) : converted;
        }

        if (_quantity == ModelQuantity.LandSeaMask)
        {
            TidyMask(values);
        }
    }

    // Codes and ranges are given sometimes as stored and sometimes unpacked, so both readings are tried.
    private double Decoded(double value, double converted)
    {
        var stored = (value - _offset) / _scale;
        foreach (var (code, meaning) in _flags)
        {
            if (Math.Abs(stored - code) < Rounding || (Math.Abs(value - code) < Rounding && !_quantity.Allows(converted)))
            {
                return _quantity == ModelQuantity.LandSeaMask ? LandIn(meaning) ?? converted
                    : _quantity.Allows(converted) && !NoValue().IsMatch(meaning) ? converted
                    : double.NaN;
            }
        }

        // xarray unpacks a fraction, and leaves its codes in percent.
        var isCode = !_quantity.Allows(converted) && Array.Exists(_flags, flag => Math.Abs(100 * value - flag.Code) < 100 * Rounding);
        var isInvalid = !_quantity.Allows(converted) && (stored < _least || stored > _most);
        if (isInvalid && !isCode && _beyondRange.Count <= MostCodes)
        {
            _beyondRange.Add(value);
        }

        return isCode || (isInvalid && _beyondRange.Count <= MostCodes) ? double.NaN : converted;
    }

    private static double? LandIn(string meaning) => Land().IsMatch(meaning) ? 1
        : Sea().IsMatch(meaning) ? 0
        : NoValue().IsMatch(meaning) ? double.NaN
        : null;

    [GeneratedRegex("(?<!(in|non?|not)_?)land|shelf|glacier", RegexOptions.IgnoreCase)]
    private static partial Regex Land();

    [GeneratedRegex("sea|ocean|water|lake|ice", RegexOptions.IgnoreCase)]
    private static partial Regex Sea();

    [GeneratedRegex("land|coast|lake|miss|fill|no_?data|hole|unused|invalid", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();
}
