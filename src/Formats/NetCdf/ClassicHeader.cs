namespace Windstream.Formats.NetCdf;

/// <summary>
/// Walks the header of a classic file (CDF-1, 2 or 5) to learn how long the file must be. libnetcdf does not check this:
/// it gives zeros for whatever was cut off, and allocates whatever a damaged header asks for.
/// </summary>
internal sealed class ClassicHeader(Stream stream, int version)
{
    private readonly long _fileLength = stream.Length;

    /// <summary>Does nothing to a file of another format.</summary>
    public static void CheckLength(Stream stream)
    {
        Span<byte> magic = stackalloc byte[4];
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        if (magic[0] == 'C' && NetCdfFile.HasSignature(magic)
            && new ClassicHeader(stream, magic[3]).EndOfData() is var needed && needed > stream.Length)
        {
            throw new BadInputException($"truncated: the NetCDF header describes {needed:F0} bytes, and the file has {stream.Length}");
        }
    }

    private static BadInputException Damaged() => new("the NetCDF header is truncated or damaged");

    private static double Padded(double bytes) => Math.Ceiling(bytes / 4) * 4;

    // Sizes are doubles, so that the product of damaged dimensions cannot overflow.
    private double EndOfData()
    {
        var records = ReadSize();
        var dimensions = new List<double>();
        for (var left = ReadListLength(); left > 0; left--)
        {
            Skip(ReadSize());
            dimensions.Add(ReadSize());
        }

        SkipAttributes();
        var variables = new List<(double Begin, double Bytes, bool IsRecord)>();
        for (var left = ReadListLength(); left > 0; left--)
        {
            variables.Add(ReadVariable(dimensions));
        }

        // A lone record variable is not padded.
        var perRecord = variables.Where(variable => variable.IsRecord).Select(variable => variable.Bytes).ToList();
        var recordBytes = perRecord.Count == 1 ? perRecord[0] : perRecord.Sum(Padded);
        return variables
            .Where(variable => !variable.IsRecord || records > 0)
            .Select(variable => variable.Begin + variable.Bytes + (variable.IsRecord ? (records - 1) * recordBytes : 0))
            .DefaultIfEmpty()
            .Max();
    }

    private (double Begin, double Bytes, bool IsRecord) ReadVariable(List<double> dimensions)
    {
        Skip(ReadSize());
        var (values, isRecord) = (1.0, false);
        for (var left = ReadCount(); left > 0; left--)
        {
            var length = ReadSize() is var id && id < dimensions.Count ? dimensions[(int)id] : throw Damaged();
            isRecord |= length == 0;
            values *= Math.Max(1, length);
        }

        SkipAttributes();
        var bytes = values * ReadTypeWidth();
        ReadSize();
        return (Read(version == 1 ? 4 : 8), bytes, isRecord);
    }

    private void SkipAttributes()
    {
        for (var left = ReadListLength(); left > 0; left--)
        {
            Skip(ReadSize());
            Skip(ReadTypeWidth() * ReadSize());
        }
    }

    private int ReadTypeWidth() => (NetCdfType)Read(4) switch
    {
        NetCdfType.Byte or NetCdfType.Char or NetCdfType.UByte => 1,
        NetCdfType.Short or NetCdfType.UShort => 2,
        NetCdfType.Int or NetCdfType.UInt or NetCdfType.Float => 4,
        NetCdfType.Double or NetCdfType.Int64 or NetCdfType.UInt64 => 8,
        _ => throw Damaged(),
    };

    private int ReadListLength()
    {
        Skip(4);
        return ReadCount();
    }

    private int ReadCount() => ReadSize() is var count && count <= 100_000 ? (int)count : throw Damaged();

    private double ReadSize() => Read(version == 5 ? 8 : 4);

    private double Read(int bytes)
    {
        double value = 0;
        for (var i = 0; i < bytes; i++)
        {
            value = value * 256 + (stream.ReadByte() is >= 0 and var next ? next : throw Damaged());
        }

        return value;
    }

    private void Skip(double bytes) => stream.Position += bytes <= _fileLength - stream.Position ? (long)Padded(bytes) : throw Damaged();
}
