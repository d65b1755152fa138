using Google.Protobuf;

namespace Windstream.Engine.Decoding;

/// <summary>One thing that was found in an input file.</summary>
public abstract record Decoded;

/// <summary>A batch that becomes one record.</summary>
/// <param name="Payload">
/// Decodes the values. It is called, if at all, before the decoder is asked for its next item: reference files are
/// first only indexed. An observation payload stays under 900 kB, and spans at most a day.
/// </param>
public sealed record DecodedBatch(string Kind, DateTime Start, DateTime End, Func<IMessage> Payload) : Decoded
{
    /// <summary>Lower-case letters, digits and hyphens. Empty for reference data, which belongs to no stream.</summary>
    public string Satellite { get; init; } = "";

    public string Instrument { get; init; } = "";

    /// <summary>The ground station or centre, where the file names one.</summary>
    public string Station { get; init; } = "";

    /// <summary>The file within an archive, or the file before decompression. Null for the input file itself.</summary>
    public string? Source { get; init; }

    /// <summary>Reference data only: what is needed to choose a record without loading it.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    /// <summary>Reference data only: the payload is needed as soon as it arrives, so it is not left to be fetched later.</summary>
    public bool IsNeededAtOnce { get; init; }

    /// <summary>What <c>inspect</c> shows beside the kind and the times, such as a count of cells.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = new Dictionary<string, string>();
}

/// <summary>A part of a file that is decoded by itself. An exception rejects the rest of this part, and the next part goes on.</summary>
public sealed record DecodedPart(Func<IEnumerable<Decoded>> Decode) : Decoded;

/// <summary>A file, or a part of one, that goes to the rejects. The reason gives the place and the cause.</summary>
public sealed record DecodedReject(string Reason) : Decoded;

/// <summary>Something that the user should know and that is no fault, such as messages that hold nothing of use.</summary>
public sealed record DecodedNote(string Text) : Decoded
{
    /// <summary>Whether the products may be worse than the user expects. It is then repeated in the summary of a run.</summary>
    public bool IsWarning { get; init; }
}
