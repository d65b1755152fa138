using Microsoft.Extensions.Options;
using Windstream.Chains.Buoys.Files;
using Windstream.Engine.Decoding;
using Windstream.Formats.Bufr;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;

namespace Windstream.Chains.Buoys;

/// <summary>Joins the messages of a file, which often hold one report each.</summary>
internal sealed class BuoyBufrDecoder(StationFinder stationFinder) : IMessageDecoder<BufrMessage>
{
    private BuoyReading _reading = new();

    public bool Claims(BufrMessage message) => BuoyBufrReader.Claims(message);

    public IEnumerable<Decoded> Decode(BufrMessage message)
    {
        BuoyBufrReader.Read(message, stationFinder.Configured(), _reading);
        return [];
    }

    public IEnumerable<Decoded> Finish()
    {
        var reading = _reading;
        _reading = new();
        return BuoyBatches.Of(reading);
    }
}

internal sealed class BuoyNetCdfDecoder(StationFinder stationFinder, IOptions<BuoySettings> settings) : INetCdfDecoder
{
    public bool Claims(InputFile file)
    {
        using var netCdf = NetCdfFile.Open(file.Path);
        var reader = new BuoyNetCdfReader(netCdf, settings.Value.Variables);
        return file.Role switch { InputRole.Buoy => reader.IsSeries, InputRole.Any => reader.IsInSitu, _ => false };
    }

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        using var netCdf = NetCdfFile.Open(file.Path);
        var reading = new BuoyNetCdfReader(netCdf, settings.Value.Variables).Read(file.Name, stationFinder.For(file));
        return BuoyBatches.Of(reading, file, "Buoys:Variables");
    }
}

/// <summary>Tables of reports and of stations. Tracks have the same columns, and their decoder is asked first.</summary>
internal sealed class BuoyTextDecoder(StationFinder stationFinder, IOptions<TextOptions> settings) : ITextDecoder
{
    private TextOptions Options => settings.Value;

    public bool Claims(InputFile file) => file.Role switch
    {
        InputRole.Buoy => true,
        InputRole.Any => TextTable.PeekFile(file.Path, Options) is { } table && (BuoyTextReader.Is(table) || StationTable.Is(table)),
        _ => false,
    };

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        var head = TextTable.PeekFile(file.Path, Options);
        if (head is null || !StationTable.Is(head))
        {
            return head is not null && BuoyTableKinds.Objection(head, file.Role == InputRole.Buoy) is { } objection
                ? [new DecodedReject(objection)]
                : BuoyBatches.Of(BuoyTextReader.Read(file.Path, file.Name, stationFinder.For(file), Options), file, "Text:Columns");
        }

        var faults = new RowFaults();
        var table = TextTable.ReadFile(file.Path, Options, faults);
        var stations = StationTable.Read(table);
        string[] notes =
        [
            $"a table of {stations.Count} stations, for the buoy files beside it",
            .. table.Assumptions,
            .. BuoyTextReader.DoubtsAboutNames(table, stations.Select(station => station.Name)),
        ];
        var items = notes.Select(Decoded (note) => new DecodedNote(note));
        return faults.Summary is { } summary ? items.Append(new DecodedReject(summary)) : items;
    }
}
