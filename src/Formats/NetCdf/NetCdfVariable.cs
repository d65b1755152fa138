using System.Text;
using static Windstream.Formats.NetCdf.LibNetCdf;

namespace Windstream.Formats.NetCdf;

public readonly record struct NetCdfDimension(string Name, int Length);

/// <summary>
/// A variable of an open file. Values come in the file's order, the last dimension varying fastest. Each read takes
/// the whole variable, or the slice of <c>count</c> values from <c>start</c> along every dimension.
/// </summary>
public sealed class NetCdfVariable
{
    /// <summary>The most values that one read gives. A compressed file of a few bytes can claim any size.</summary>
    public const int MaximumValues = 1 << 26;

    private readonly NetCdfGroup _group;
    private readonly int _id;

    internal unsafe NetCdfVariable(NetCdfGroup group, int id)
    {
        (_group, _id) = (group, id);
        var name = stackalloc byte[NameBytes];
        CheckRead(nc_inq_varndims(group.Id, id, out var rank), "a variable");
        var (ids, dimensions) = (new int[rank], new NetCdfDimension[rank]);
        CheckRead(nc_inq_var(group.Id, id, name, out var type, null, ids, null), "a variable");
        (Name, Type, Dimensions) = (ToText(name), type, dimensions);
        for (var i = 0; i < rank; i++)
        {
            CheckRead(nc_inq_dim(group.Id, ids[i], name, out var length), Place);
            dimensions[i] = new(ToText(name), int.CreateSaturating(length));
        }
    }

    public string Name { get; }

    /// <summary>With its groups, such as <c>data_01/ku/swh_ocean</c>.</summary>
    public string Path => _group.PathOf(Name);

    public IReadOnlyList<NetCdfDimension> Dimensions { get; }

    public int[] Shape => [.. Dimensions.Select(dimension => dimension.Length)];

    public long Length => CountValues(Shape);

    public NetCdfAttributes Attributes => field ??= _group.ReadAttributes(_id, Place);

    public string Units => Attributes.Text("units")?.Trim() ?? "";

    public string StandardName => Attributes.Text("standard_name")?.Trim() ?? "";

    public bool IsText => Type is NetCdfType.Char or NetCdfType.String;

    /// <summary>Whether it is stored as whole numbers, packed or not.</summary>
    public bool IsInteger => Type is not (NetCdfType.Char or NetCdfType.Float or NetCdfType.Double or >= NetCdfType.String);

    /// <summary>Whether any of its values have been asked for.</summary>
    public bool WasRead { get; private set; }

    internal NetCdfType Type { get; }

    private string Place => $"variable {Path}";

    public UnusedContent AsUnused() =>
        UnusedContent.Of(Path, $"{StandardName} {Attributes.Text("long_name") ?? Attributes.Text("description")}");

    /// <summary>Unpacked by the CF rules, with NaN for missing values. Like xarray, it does not apply the valid range.</summary>
    public double[] ReadDoubles(int[]? start = null, int[]? count = null)
    {
        var values = ReadRaw(start, count);
        new CfPacking(this).Unpack(values);
        return values;
    }

    /// <summary>The numbers as stored, fill values included.</summary>
    public double[] ReadRaw(int[]? start = null, int[]? count = null)
    {
        var slice = Slice(start, count);
        var values = new double[slice.Length];
        using var scope = _group.EnterOpen();
        CheckRead(values.Length == 0 ? 0 : nc_get_vara_double(_group.Id, _id, slice.Start, slice.Count, values), Place);
        return values;
    }

    /// <summary>UTC. Null where a value is missing, or lies outside the years 1 to 9999.</summary>
    /// <param name="units">For a variable whose own units do not name the epoch.</param>
    public DateTime?[] ReadTimes(int[]? start = null, int[]? count = null, string? units = null)
    {
        var clock = CfTime.Parse(units ?? Units, Attributes.Text("calendar"), Place);
        var packing = new CfPacking(this);

        if (Type is not (NetCdfType.Int64 or NetCdfType.UInt64) || packing.IsScaled)
        {
            return Array.ConvertAll(ReadDoubles(start, count), clock.ToTime);
        }

        // A double cannot hold 64-bit nanoseconds. The lowest value is how xarray writes NaT.
        bool IsMissing(long value) => value == long.MinValue || packing.IsMissing(Type == NetCdfType.UInt64 ? (double)(ulong)value : value);
        return Array.ConvertAll(ReadStored<long>(start, count), value => IsMissing(value) ? null : clock.ToTime(value));
    }

    /// <summary>Strings, or characters joined along the last dimension.</summary>
    public string[] ReadStrings()
    {
        if (Type == NetCdfType.String)
        {
            using var scope = _group.EnterOpen();
            return TakeStrings(ReadStored<nint>(null, null));
        }

        var characters = Type == NetCdfType.Char ? ReadStored<byte>(null, null) : throw new BadInputException($"{Place} is not text");
        var width = Math.Max(1, Shape.LastOrDefault());
        return [.. characters.Chunk(width).Select(text => Encoding.UTF8.GetString(text).Split('\0')[0])];
    }

    private static long CountValues(int[] shape) => long.CreateSaturating(shape.Aggregate(1.0, (product, length) => product * length));

    private unsafe T[] ReadStored<T>(int[]? start, int[]? count)
        where T : unmanaged
    {
        var slice = Slice(start, count);
        var values = new T[slice.Length];
        using var scope = _group.EnterOpen();
        fixed (T* first = values)
        {
            CheckRead(values.Length == 0 ? 0 : nc_get_vara(_group.Id, _id, slice.Start, slice.Count, first), Place);
        }

        return values;
    }

    private (nuint[] Start, nuint[] Count, int Length) Slice(int[]? start, int[]? count)
    {
        WasRead = true;
        start ??= new int[Dimensions.Count];
        count ??= [.. Shape.Zip(start, (length, first) => length - first)];
        if (start.Length != Dimensions.Count || count.Length != Dimensions.Count || start.Concat(count).Any(index => index < 0))
        {
            throw new BadInputException($"{Place} has the shape ({string.Join(", ", Shape)}), which is not the one expected");
        }

        return CountValues(count) is var length && length <= MaximumValues
            ? (Array.ConvertAll(start, index => (nuint)index), Array.ConvertAll(count, index => (nuint)index), (int)length)
            : throw new BadInputException($"{Place} has {length} values; the limit is {MaximumValues}");
    }
}
