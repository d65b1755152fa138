using Windstream.Science;
using Windstream.Science.Swaths;

namespace Windstream.Messages.Swaths;

/// <summary>Refuses a swath record that is malformed or cannot be true, whoever produced it.</summary>
public static class SwathCheck
{
    private const int MaxRows = 200;
    private const int MaxCarriedFields = 200;
    private static readonly TimeSpan MaxDuration = TimeSpan.FromMinutes(15);

    /// <exception cref="InvalidDataException">With the cause.</exception>
    public static void Check(InputRecord record)
    {
        var swath = Swath.Parser.ParseFrom(record.Payload);
        var stream = SwathMapping.StreamOf(swath);
        Require(Enum.IsDefined(swath.Instrument), $"instrument {swath.Instrument} is unknown");
        Require(
            stream.CellSpacingMetres == 25_000 || stream is { CellSpacingMetres: 12_500, Instrument: Scatterometer.Ascat },
            $"a cell spacing of {stream.CellSpacingMetres} m is not one of this instrument's");
        var (satellite, instrument) = (Satellites.Name(stream.Satellite), SwathMapping.InstrumentName(stream));
        Require(record.Satellite == satellite && record.Instrument == instrument, $"the payload is of {satellite} {instrument}, unlike its envelope");
        var count = swath.Nodes?.Count ?? 0;
        Require(
            count > 0 && count % stream.CellsPerRow == 0 && count <= MaxRows * stream.CellsPerRow,
            $"{count} nodes are not 1 to {MaxRows} whole rows of {stream.CellsPerRow}");
        Require(swath.Carried.Count <= MaxCarriedFields, $"it carries more than {MaxCarriedFields} fields");
        Require(swath.Carried.All(field => field.Values is null || field.Values.Count <= 1 || field.Values.Count == count), "a carried field has the wrong length");
        Require(record.End - record.Start <= MaxDuration, $"it spans more than {MaxDuration.TotalMinutes} minutes");

        var nodes = NodeMapping.FromMessage(swath.Nodes);
        var (start, end) = (record.Start.AddMilliseconds(-1), record.End.AddMilliseconds(1));
        for (var i = 0; i < nodes.Length; i++)
        {
            var node = nodes[i];
            var fault = node.Time < start || node.Time > end ? "a time outside the record's start and end"
                : !node.Position.IsValid ? "no valid position"
                : node.Cell < 1 || node.Cell > stream.CellsPerRow ? "a cell number outside the swath"
                : !(IsPossible(node.Fore) && IsPossible(node.Mid) && IsPossible(node.Aft)) ? "an impossible angle or backscatter"
                : node.ModelWind.Speed > 165 ? "an impossible model wind"
                : (int)node.Flags is < 0 or >= 1 << 23 ? "unknown flags"
                : null;
            if (fault is not null)
            {
                throw new InvalidDataException($"node {i + 1} has {fault}");
            }
        }
    }

    // The ranges that BUFR can hold, and so the products. A missing value passes.
    private static bool IsPossible(Beam beam) =>
        !(beam.Incidence is < 0 or > 90 || beam.Azimuth is < 0 or > 410 || beam.Sigma0Db is < -50 or > 32
            || beam.KpPercent is < 0 or > 103 || beam.LandFraction is < 0 or > 1.03f);

    private static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(fault);
        }
    }
}
