using System.Text.RegularExpressions;
using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Engine.Hosting;
using Windstream.Messages;

namespace Windstream.Engine.Chains;

/// <summary>The check that a record must pass before a window sees it, since any program may have produced it.</summary>
public sealed partial class RecordValidator(ChainCatalogue chains, IOptions<PipelineSettings> settings)
{
    private const int MaxTextLength = 1024;

    // Seasat, the first satellite with these instruments.
    private static readonly long Earliest = Micros.From(new DateTime(1978, 1, 1, 0, 0, 0, DateTimeKind.Utc));
    private static readonly long Latest = Micros.From(new DateTime(2200, 1, 1, 0, 0, 0, DateTimeKind.Utc));

    /// <summary>As <see cref="FindFault"/>, for a record that comes from outside.</summary>
    public string? FindFaultInInput(InputRecord record) =>
        chains.UpstreamOf(record.Kind).Any() ? $"records of the kind '{record.Kind}' are made only by the pipeline" : FindFault(record);

    /// <returns>Why the record is refused, or null.</returns>
    public string? FindFault(InputRecord record)
    {
        if (record.Version != InputRecord.CurrentVersion)
        {
            return $"record version {record.Version} is not one that this program reads";
        }

        return FindFaultInNames(record) ?? FindFaultInTimes(record) ?? FindFaultInPayload(record);
    }

    /// <summary>Whether its windows can be worked out. It may still be refused.</summary>
    public static bool HasPossibleTimes(InputRecord record) =>
        record.StartMicros >= Earliest && record.EndMicros <= Latest
        && record.EndMicros - record.StartMicros <= TimeSpan.MicrosecondsPerDay;

    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex StreamName();

    private string? FindFaultInNames(InputRecord record)
    {
        if (record.Kind.Length > MaxTextLength || record.Source.Length > MaxTextLength || record.Station.Length > MaxTextLength)
        {
            return $"a name is longer than {MaxTextLength} characters";
        }

        if (chains.Find(record.Kind) is null)
        {
            return $"the kind '{record.Kind}' is unknown";
        }

        var areValid = StreamName().IsMatch(record.Satellite) && StreamName().IsMatch(record.Instrument);
        return areValid ? null : "a satellite or instrument is not 1 to 40 lower-case letters, digits and hyphens";
    }

    private string? FindFaultInTimes(InputRecord record)
    {
        if (record.StartMicros < Earliest || record.EndMicros > Latest || record.EndMicros < record.StartMicros)
        {
            return "its start and end cannot be true";
        }

        if (record.End - record.Start > TimeSpan.FromDays(1))
        {
            return "it spans more than a day";
        }

        if (record.ArrivalMicros < 0 || record.ArrivalMicros > Latest)
        {
            return "its time of arrival cannot be true";
        }

        var isFromFuture = record.ArrivalMicros != 0 && record.End - Micros.ToTime(record.ArrivalMicros) > settings.Value.FutureTolerance;
        return isFromFuture ? $"it is dated {record.End:yyyy-MM-dd HH:mm}, which is after its arrival" : null;
    }

    private string? FindFaultInPayload(InputRecord record)
    {
        try
        {
            chains[record.Kind].Check(record);
            return null;
        }
        catch (InvalidProtocolBufferException error)
        {
            return $"its payload is not a {record.Kind} message: {error.Message}";
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return error.Message;
        }
    }
}
