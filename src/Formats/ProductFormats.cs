namespace Windstream.Formats;

/// <summary>The choices of <c>--format</c>.</summary>
[Flags]
public enum ProductFormats
{
    None = 0,
    Bufr = 1,
    NetCdf = 2,
    Csv = 4,
    Parquet = 8,
    ErsClassic = 16,
}
