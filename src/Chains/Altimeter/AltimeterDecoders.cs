using Microsoft.Extensions.Options;
using Windstream.Chains.Altimeter.Files;
using Windstream.Chains.Common;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Formats.Bufr;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;

namespace Windstream.Chains.Altimeter;

internal sealed class AltimeterBufrDecoder(IOptions<AltimeterSettings> settings) : IMessageDecoder<BufrMessage>
{
    private static readonly int[] WaveHeights = [22070, 22156, 22179, 22189, 22190];

    private readonly AltimeterSettings _settings = settings.Value;

    // Every built-in product has one of these descriptors. Checking them first avoids loading the mission descriptions for wind data.
    public bool Claims(BufrMessage message) =>
        (_settings.MissionFolder.Length > 0 || WaveHeights.Any(message.Contains))
            && TrackDecoding.Claims(new BufrTrackSource(message), _settings);

    public IEnumerable<Decoded> Decode(BufrMessage message) =>
        TrackDecoding.Decode(new BufrTrackSource(message), _settings, message.Station);
}

internal sealed class AltimeterNetCdfDecoder(IOptions<AltimeterSettings> settings) : INetCdfDecoder
{
    private readonly AltimeterSettings _settings = settings.Value;

    public bool Claims(InputFile file)
    {
        using var content = file.Role == InputRole.Any ? NetCdfFile.Open(file.Path) : null;
        return content is not null && TrackDecoding.Claims(new NetCdfTrackSource(content), _settings);
    }

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        using var content = NetCdfFile.Open(file.Path);
        var station = content.Attributes.Text("acq_station_name")?.Trim() ?? "";
        foreach (var item in TrackDecoding.Decode(new NetCdfTrackSource(content), _settings, station))
        {
            yield return item;
        }

        // A mission's own product has hundreds of variables, and its description has chosen among them.
        var unused = file.ListsUnused ? content.AllVariables.Where(variable => !variable.WasRead).Select(one => one.AsUnused()) : [];
        foreach (var note in UnusedNotes.Of(file, unused, lacking: [], advice: ""))
        {
            yield return note;
        }
    }
}

internal sealed class AltimeterTextDecoder(IOptions<AltimeterSettings> settings, IOptions<TextOptions> text) : ITextDecoder
{
    private readonly AltimeterSettings _settings = settings.Value;
    private readonly TextOptions _text = text.Value;

    public bool Claims(InputFile file)
    {
        if (file.Role != InputRole.Any || TextTable.PeekFile(file.Path, _text) is not { } head)
        {
            return false;
        }

        var source = new TextTrackSource(head);
        return _settings.Missions.Recognise(source).Any(product => !source.LooksLikeBuoyReports(product));
    }

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        var faults = new RowFaults();
        var table = TextTable.ReadFile(file.Path, _text, faults);
        foreach (var item in TrackDecoding.Decode(new TextTrackSource(table), _settings))
        {
            yield return item;
        }

        foreach (var assumption in table.Assumptions)
        {
            yield return new DecodedNote(assumption);
        }

        Subject[] lacking = table.HasRead(Subject.Wind) ? [] : [Subject.Wind];
        foreach (var note in UnusedNotes.Of(file, table.Unused, lacking, "--set Text:Columns:NAME=wind_speed,UNIT says what one holds"))
        {
            yield return note;
        }

        if (faults.Summary is { } summary)
        {
            yield return new DecodedReject(summary);
        }
    }
}
