using Windstream.Host.Configuration;

namespace Windstream.Host.Decoding;

/// <summary>
/// Recognises a file by its content and gives what its decoders find. Whatever is wrong with the file becomes a
/// <see cref="DecodedReject"/>; only a missing library is thrown. An instance decodes one file at a time.
/// </summary>
public sealed class FileDecoder
{
    private readonly MessageFileDecoder _messages;
    private readonly Lazy<IReadOnlyList<INetCdfDecoder>> _netCdf;
    private readonly Lazy<IReadOnlyList<ITextDecoder>> _text;

    public FileDecoder(Settings settings)
    {
        var grib = new Lazy<IReadOnlyList<IGribDecoder>>(() => Parts.All<IGribDecoder>(settings));
        _messages = new(new(() => Parts.All<IBufrDecoder>(settings)), file => Offer(file, grib.Value, "GRIB without a field that Windstream uses"));
        _netCdf = new(() => Parts.All<INetCdfDecoder>(settings));
        _text = new(() => Parts.All<ITextDecoder>(settings));
    }

    /// <summary>Lazy: a file is read as far as its items are asked for. There is always at least one.</summary>
    public IEnumerable<Decoded> Decode(string path, InputRole role = InputRole.Any) =>
        Guarded.Items("", () => Decode(new InputFile(path, Path.GetFileName(path), role)))
            .DefaultIfEmpty(new DecodedNote("it holds no data"));

    private static IEnumerable<Decoded> Offer(InputFile file, IEnumerable<IFileDecoder> decoders, string unclaimed)
    {
        var (claimed, failure) = (false, (string?)null);
        foreach (var decoder in decoders)
        {
            if (!Claims(decoder, file, ref failure))
            {
                continue;
            }

            claimed = true;
            foreach (var item in Guarded.Items("", () => decoder.Decode(file)))
            {
                yield return item;
            }

            if (decoder is ITextDecoder)
            {
                break;
            }
        }

        if (!claimed)
        {
            yield return new DecodedReject(failure ?? unclaimed);
        }
    }

    // One decoder's trouble with a file must not keep it from the decoder that it is meant for.
    private static bool Claims(IFileDecoder decoder, InputFile file, ref string? failure)
    {
        try
        {
            return decoder.Claims(file);
        }
        catch (Exception error) when (error is not Formats.MissingLibraryException)
        {
            failure ??= Guarded.Cause(error);
            return false;
        }
    }

    private IEnumerable<Decoded> DecodeNetCdf(InputFile file)
    {
        using var shared = Formats.NetCdf.NetCdfFile.OpenShared(file.Path);
        foreach (var item in Offer(file, _netCdf.Value, "NetCDF without the variables of any product or model that Windstream reads"))
        {
            yield return item;
        }
    }

    private IEnumerable<Decoded> Decode(InputFile file) => FileKinds.Of(file.Path) switch
    {
        FileKind.Empty => [new DecodedReject("the file is empty")],
        FileKind.Messages => _messages.Decode(file),
        FileKind.NetCdf => DecodeNetCdf(file),
        FileKind.Text => Offer(file, _text.Value, "not BUFR, GRIB or NetCDF, and as text not a table of tracks, buoy reports or stations"),
        _ => [new DecodedReject("not BUFR, GRIB, NetCDF or a text table")],
    };
}
