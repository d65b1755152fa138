namespace Windstream.Engine.Decoding;

/// <summary>How the user gave a file. It settles what the content leaves open, such as whether a table is a track or a buoy.</summary>
public enum InputRole { Any, Model, Buoy }

/// <summary>A plain file on disk, out of any archive.</summary>
/// <param name="Name">
/// Its own name, without folders. It never decides the kind, but may name what the content does not, such as a station.
/// </param>
public sealed record InputFile(string Path, string Name, InputRole Role = InputRole.Any)
{
    /// <summary>The file as the user has it, such as the archive. Tables that go with it lie beside that.</summary>
    public string Origin { get; init; } = Path;

    /// <summary>Whether a note should list all that the file holds and its decoder does not use, as for <c>inspect</c>.</summary>
    public bool ListsUnused { get; init; }
}

/// <summary>
/// Reads one kind of message, such as a BUFR template. The first registered decoder that claims a message gets it.
/// An exception rejects that message alone, and its place is added to the reason.
/// </summary>
public interface IMessageDecoder<in TMessage>
{
    /// <summary>Asked for every message, so it looks at the header and the descriptors before it decodes values.</summary>
    bool Claims(TMessage message);

    /// <summary>The message is disposed once this has been enumerated.</summary>
    IEnumerable<Decoded> Decode(TMessage message);

    /// <summary>Called at the end of each file, for a decoder that joins messages. An instance sees one file at a time.</summary>
    IEnumerable<Decoded> Finish() => [];
}

/// <summary>Reads whole files, and is registered as one of the kinds below. An exception rejects the rest of the file.</summary>
public interface IFileDecoder
{
    bool Claims(InputFile file);

    IEnumerable<Decoded> Decode(InputFile file);

    /// <summary>For a file that no decoder claims: what this one saw in it and could not use, if anything.</summary>
    string? WhyNot(InputFile file) => null;
}

/// <summary>Every one that claims a file gets it. Damaged frames are reported for it, so it passes over those with a fault.</summary>
public interface IGribDecoder : IFileDecoder;

/// <summary>Every one that claims a file gets it.</summary>
public interface INetCdfDecoder : IFileDecoder;

/// <summary>Reads EPS native, the format of MetOp's products. Every one that claims a file gets it.</summary>
public interface IEpsDecoder : IFileDecoder;

/// <summary>The first registered one that claims a file gets it.</summary>
public interface ITextDecoder : IFileDecoder;
