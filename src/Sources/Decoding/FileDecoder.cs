using Microsoft.Extensions.Options;
using Windstream.Engine.Decoding;
using Windstream.Formats.Bufr;
using Windstream.Formats.Eps;
using Windstream.Formats.Text;
using Windstream.Sources.Inputs;
using Windstream.Sources.Platform;

namespace Windstream.Sources.Decoding;

/// <summary>
/// Recognises a file by its content and gives what its decoders find. Whatever is wrong with the file becomes a
/// <see cref="DecodedReject"/>; only a missing library is thrown. An instance decodes one file at a time.
/// </summary>
public sealed class FileDecoder
{
    private static readonly DecodedReject PipeReject = new("it is a pipe, and Windstream reads only files");
    private static readonly UnpackedFile NoDataFile = new("", "", "", "the archive holds no data file");

    private readonly InputSettings _limits;
    private readonly TextOptions _textOptions;
    private readonly MessageFileDecoder _messages;
    private readonly IEnumerable<INetCdfDecoder> _netCdf;
    private readonly IEnumerable<IEpsDecoder> _eps;
    private readonly IEnumerable<ITextDecoder> _text;
    private (FileVersion Version, UnpackedArchive Content)? _cached;

    public FileDecoder(
        IEnumerable<IMessageDecoder<BufrMessage>> bufr, IEnumerable<IGribDecoder> grib, IEnumerable<INetCdfDecoder> netCdf,
        IEnumerable<IEpsDecoder> eps, IEnumerable<ITextDecoder> text, IOptions<InputSettings> limits, IOptions<TextOptions> textOptions)
    {
        _messages = new([.. bufr], file => TryDecoders(file, grib, () => "GRIB without a field that Windstream uses"));
        _netCdf = netCdf;
        _eps = eps;
        _text = text;
        _limits = limits.Value;
        _textOptions = textOptions.Value;
    }

    /// <summary>
    /// Leaves the last archive of reference data unpacked, since its fields are fetched one by one. For a process whose temporary
    /// folder is removed after it.
    /// </summary>
    internal bool KeepsUnpacked { get; set; }

    internal MessageInterceptor Interceptor { get; set; } = decoding => decoding;

    /// <summary>Lazy: a file is read as far as its items are asked for. There is always at least one.</summary>
    public IEnumerable<Decoded> Decode(string path, InputRole role = InputRole.Any, bool listsUnused = false) => DecoderGuard
        .Items("", () => DecodeUnlessPipe(new(path, Path.GetFileName(path), role) { ListsUnused = listsUnused }))
        .DefaultIfEmpty(new DecodedNote("it holds no data"));

    private static IEnumerable<Decoded> TryDecoders(InputFile file, IEnumerable<IFileDecoder> decoders, Func<string> unclaimedReason)
    {
        var claimed = false;
        string? failure = null;
        foreach (var decoder in decoders)
        {
            if (!Claims(decoder, file, ref failure))
            {
                continue;
            }

            claimed = true;
            foreach (var item in DecoderGuard.Items("", () => decoder.Decode(file)))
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
            var causes = decoders.Select(decoder => decoder.WhyNot(file)).OfType<string>();
            yield return new DecodedReject(failure ?? string.Join("; ", causes.Prepend(unclaimedReason())));
        }
    }

    // A decoder that fails while it looks at a file must not stop the right decoder from getting it.
    private static bool Claims(IFileDecoder decoder, InputFile file, ref string? failure)
    {
        try
        {
            return decoder.Claims(file);
        }
        catch (Exception error) when (error is not Formats.MissingLibraryException)
        {
            failure ??= DecoderGuard.Cause(error);
            return false;
        }
    }

    private static string DescribeUnknownEps(InputFile file)
    {
        using var content = new EpsFile(file.Path);
        return $"the EPS product {content.ReadMainHeader().Product} is of an instrument that Windstream does not read";
    }

    private string DescribeUnknownText(InputFile file)
    {
        const string Cause = "not BUFR, GRIB or NetCDF, and as text not a table of tracks, buoy reports or stations";
        return TextTable.PeekFile(file.Path, _textOptions) is { HasHeader: true, Columns.Count: > 1 } table
            ? $"{Cause}; {table.DescribeHeader()}"
            : Cause;
    }

    private IEnumerable<Decoded> DecodeNetCdf(InputFile file)
    {
        const string Unclaimed = "NetCDF without the variables of any product or model that Windstream reads";
        using var shared = Formats.NetCdf.NetCdfFile.OpenShared(file.Path);
        foreach (var item in TryDecoders(file, _netCdf, () => Unclaimed))
        {
            yield return item;
        }
    }

    private IEnumerable<Decoded> DecodeUnlessPipe(InputFile file) => Posix.IsPipe(file.Path) ? [PipeReject] : Decode(file);

    private IEnumerable<Decoded> Decode(InputFile file)
    {
        var kind = FileKinds.Of(file.Path);
        if (FileKinds.SizeOf(file.Path) > (long)_limits.MaxFileMegabytes << 20)
        {
            return [new DecodedReject($"it is larger than the limit of {_limits.MaxFileMegabytes} MB (Input:MaxFileMegabytes)")];
        }

        if (kind.IsArchive())
        {
            return DecodeArchive(file, kind);
        }

        return kind switch
        {
            FileKind.OtherArchive =>
                [new DecodedReject("compressed with xz, zstd, 7z or compress; Windstream unpacks gzip, bzip2, zip and tar")],
            FileKind.Empty => [new DecodedReject("the file is empty")],
            FileKind.Messages => _messages.Decode(file, Interceptor),
            FileKind.NetCdf => DecodeNetCdf(file),
            FileKind.Eps => TryDecoders(file, _eps, () => DescribeUnknownEps(file)),
            FileKind.Text => TryDecoders(file, _text, () => DescribeUnknownText(file)),
            _ => [new DecodedReject("not BUFR, GRIB, NetCDF or a text table")],
        };
    }

    private IEnumerable<Decoded> DecodeArchive(InputFile archive, FileKind kind)
    {
        var version = new FileVersion(archive.Path, FileKinds.SizeOf(archive.Path), File.GetLastWriteTimeUtc(archive.Path));
        var content = _cached?.Version == version ? _cached.Value.Content : new UnpackedArchive(archive, kind, _limits);
        try
        {
            foreach (var (place, name, path, fault) in content.Files.DefaultIfEmpty(NoDataFile))
            {
                var file = archive with { Path = path, Name = name };
                foreach (var item in DecoderGuard.Items(place, () => fault is null ? Decode(file) : [new DecodedReject(fault)]))
                {
                    var isReference = item is DecodedBatch { Satellite: "" };
                    if (KeepsUnpacked && isReference && _cached?.Content != content)
                    {
                        _cached?.Content.Dispose();
                        _cached = (version, content);
                    }

                    yield return item switch
                    {
                        DecodedBatch batch when place.Length > 0 => batch with { Source = $"{archive.Name}/{place}" },
                        DecodedNote note => note with { Text = DecoderGuard.WithPlace(place, note.Text) },
                        _ => item,
                    };
                }
            }
        }
        finally
        {
            if (_cached?.Content != content)
            {
                content.Dispose();
            }
        }
    }

    private readonly record struct FileVersion(string Path, long Size, DateTime Written);
}
