using System.Text.RegularExpressions;
using Windstream.Engine.Products;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;

namespace Windstream.Chains.Buoys.Files;

/// <param name="Height">Metres above the sea, or NaN.</param>
internal readonly record struct SensorValue(double Value, double Height);

/// <summary>The measured variables of a time series, each with its sensors' levels and its quality flags.</summary>
internal sealed partial class BuoyVariables(NetCdfFile file, NamedVariables named, NetCdfVariable time)
{
    /// <summary>Metres. Deeper thermometers do not tell the temperature of the surface.</summary>
    public const double SurfaceDepth = 5;

    private int Count => (int)time.Length;

    /// <summary>Copernicus reference table 2: bad but correctable, bad, and missing.</summary>
    public static bool IsBadByCopernicus(double flag) => flag is 3 or 4 or 9;

    public static bool[] BadByCopernicus(NetCdfVariable? flags) => Array.ConvertAll(flags?.ReadDoubles() ?? [], IsBadByCopernicus);

    /// <summary>Those with one value for each time, or for each time and level.</summary>
    public IEnumerable<NetCdfVariable> Series(string[] names) => named.Find(names).Where(variable => !variable.IsText
        && (variable.Length == Count ? variable.Dimensions.Contains(time.Dimensions[0]) : HasLevels(variable)));

    /// <summary>For each time the first good value, of any variable and level.</summary>
    /// <param name="conversion">Gives the function that brings a variable's values to our units.</param>
    /// <param name="deepest">In metres below the sea.</param>
    public SensorValue[] Pick(
        string[] names, Func<NetCdfVariable, Func<double, double>> conversion, BuoyReading reading, double deepest = double.MaxValue)
    {
        var picked = Enumerable.Repeat(new SensorValue(double.NaN, double.NaN), Count).ToArray();
        foreach (var variable in Series(names))
        {
            var values = variable.ReadDoubles();
            var bad = Bad(variable);
            var convert = conversion(variable);
            var levels = values.Length / Math.Max(1, Count);
            var given = Heights(variable);
            var heights = given.Length == values.Length || given.Length == levels ? given : [named[variable].Height];
            for (var at = 0; at < values.Length; at++)
            {
                if (double.IsNaN(values[at]) || !double.IsNaN(picked[at / levels].Value))
                {
                    continue;
                }

                var height = heights[at % heights.Length];
                if (bad.Length == values.Length && bad[at])
                {
                    reading.FlaggedBad++;
                }
                else if (double.IsNaN(height) || height >= -deepest)
                {
                    picked[at / levels] = new(Math.Round(convert(values[at]), 5), height);
                }
            }
        }

        return picked;
    }

    private static string[] Words(NetCdfVariable variable, string attribute) =>
        variable.Attributes.Text(attribute)?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static bool IsHeight(NetCdfVariable coordinate) => coordinate.Attributes.Text("positive") is { } positive
        ? positive.Trim().Equals("up", StringComparison.OrdinalIgnoreCase)
        : coordinate.StandardName == "height" || coordinate.Name == "elevation";

    // OceanSITES gives the position dimensions of length one, after the levels.
    private bool HasLevels(NetCdfVariable variable) => variable.Dimensions is [var first, _, ..]
        && first == time.Dimensions[0] && variable.Dimensions.Skip(2).All(dimension => dimension.Length == 1);

    /// <summary>From the variable's own vertical coordinate (CF conventions, 4.3), or else from the file's depths.</summary>
    private double[] Heights(NetCdfVariable variable)
    {
        var own = variable.Dimensions.Select(dimension => dimension.Name).Concat(Words(variable, "coordinates"))
            .Select(file.Find).OfType<NetCdfVariable>()
            .Where(coordinate => IsHeight(coordinate) || coordinate.Attributes.Text("positive") is not null);
        var vertical = own.Concat(named.Find("deph", "depth", "elevation")).FirstOrDefault(coordinate => !coordinate.IsText);
        if (vertical is null)
        {
            return [named[variable].Height];
        }

        var factor = (IsHeight(vertical) ? 1 : -1) * (TextUnits.ToSi(vertical.Units) ?? 1);
        return Array.ConvertAll(vertical.ReadDoubles(), value => value * factor);
    }

    /// <summary>By Copernicus' flags, or else by an ancillary variable that says what its codes mean (CF conventions, 3.5).</summary>
    private bool[] Bad(NetCdfVariable variable)
    {
        if (named.Find(variable.Name + "_QC").FirstOrDefault(flags => !flags.IsText) is { } copernicus)
        {
            return BadByCopernicus(copernicus);
        }

        var bad = new bool[variable.Length];
        var ancillaries = Words(variable, "ancillary_variables").Select(file.Find).OfType<NetCdfVariable>();
        foreach (var flags in ancillaries.Where(flags => !flags.IsText && flags.Length == bad.Length))
        {
            var badCodes = flags.Attributes.Numbers("flag_values").Zip(Words(flags, "flag_meanings"))
                .Where(code => BadMeaning().IsMatch(code.Second)).Select(code => code.First).ToList();
            bad = [.. bad.Zip(flags.ReadDoubles(), (already, flag) => already || badCodes.Contains(flag))];
        }

        return bad;
    }

    [GeneratedRegex("(^|_)(bad|fail|failed)(_|$)", RegexOptions.IgnoreCase)]
    private static partial Regex BadMeaning();
}
