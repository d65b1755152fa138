namespace Windstream.Formats.EcCodes;

/// <summary>A BUFR or GRIB message in a file, or a stretch that should have been one.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Bytes">Empty where there is a fault.</param>
public sealed record MessageFrame(int Number, long Offset, byte[] Bytes)
{
    /// <summary>Why it cannot be read, or null.</summary>
    public string? Fault { get; init; }

    /// <summary>The abbreviated heading of the GTS bulletin around it, such as <c>IEOX01 EUMP 200509</c>, or empty.</summary>
    public string Heading { get; init; } = "";

    public bool IsBufr => Bytes.AsSpan().StartsWith("BUFR"u8);

    /// <summary>For an error message.</summary>
    public string Place => $"message {Number} at byte {Offset}";
}
