using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Accounting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Messages;
using Windstream.Messages.Decoding;

namespace Windstream.Sources.Files;

/// <summary>A file whose records have all been handed on.</summary>
/// <param name="Settled">Ends when nothing more is needed from the file.</param>
public sealed record FedFile(Task Settled, int Records, bool HasReferences);

/// <summary>Adds the arrival time to a file's records and sends them on. All that is wrong with the file becomes one reject.</summary>
/// <param name="station">Replaces the name that the files give.</param>
public sealed class FileFeed(IRecordTarget target, InputAccount account, ILogger log, string? station = null)
{
    private const int MaxReasons = 100;

    public DecodeRequest.Types.Depth Depth => target.Depth;

    public async Task<FedFile> FeedAsync(Arrival file, IAsyncEnumerable<DecodeReply> replies, CancellationToken cancel)
    {
        using var span = Telemetry.StartSpan("ingest", "", ActivityKind.Producer)?.SetTag("file", Path.GetFileName(file.Path));
        var settling = new List<Task>();
        var reasons = new List<string>();
        var records = 0;
        var hasReferences = false;
        long? horizon = null;
        await foreach (var reply in replies.WithCancellation(cancel))
        {
            if (reply.HasNote)
            {
                Tell(file, reply);
                continue;
            }

            if (reply.Record is not { } record)
            {
                AddReason(reasons, reply.Reject);
                continue;
            }

            SetArrival(record, file, span);
            var isReference = record.Satellite.Length == 0;
            if (isReference)
            {
                file.Model?.Label(record);
                await target.SendReferenceAsync(record, file, reply.Index, cancel);
                records++;
                hasReferences = true;
                horizon = null;
                continue;
            }

            horizon ??= await target.HorizonAsync(file, cancel);
            record.ReferenceHorizon = horizon.Value;
            var delivery = await target.SendObservationAsync(record, cancel);
            settling.RemoveAll(task => task.IsCompletedSuccessfully);
            settling.Add(delivery.Settled);
            if (delivery.Refusal is null)
            {
                records++;
            }
            else
            {
                AddReason(reasons, $"the data from {InformationFile.Iso(record.Start)}: {delivery.Refusal}");
            }
        }

        account.Count("files");
        if (reasons.Count > 0)
        {
            await account.RejectAsync(new(Path.GetFileName(file.Path), reasons) { FilePath = file.Path, IsPartial = records > 0 }, cancel);
        }

        return new(Task.WhenAll(settling), records, hasReferences);
    }

    private static void AddReason(List<string> reasons, string reason)
    {
        if (reasons.Count < MaxReasons)
        {
            reasons.Add(reason);
        }
        else if (reasons.Count == MaxReasons)
        {
            reasons.Add("and more");
        }
    }

    private void Tell(Arrival file, DecodeReply note)
    {
        if (note.Warns)
        {
            account.Warn($"{Path.GetFileName(file.Path)}: {note.Note}");
        }
        else
        {
            log.Noted(file.Path, note.Note);
        }
    }

    private void SetArrival(InputRecord record, Arrival file, Activity? span)
    {
        record.ArrivalMicros = Micros.From(file.Time);
        record.Station = station ?? record.Station;
        record.TraceParent = span?.Id ?? "";
    }
}
