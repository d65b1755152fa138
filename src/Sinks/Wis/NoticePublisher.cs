using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;

namespace Windstream.Sinks.Wis;

/// <summary>Puts each product into the outbox, and empties the outbox to the broker.</summary>
public sealed class NoticePublisher(NoticeOutbox outbox, MqttConnection broker, Func<WisCentre?> findCentre, ILogger log)
    : PeriodicService("The WIS 2.0 broker", TimeSpan.FromSeconds(1), log), IProductSink
{
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromMinutes(1);

    private static readonly Counter<long> Sent =
        Telemetry.Meter.CreateCounter<long>("windstream.notices", description: "WIS 2.0 notices that the broker has taken.");
    private static readonly Gauge<long> Waiting =
        Telemetry.Meter.CreateGauge<long>("windstream.notices_pending", description: "Products in the outbox that all nodes share.");

    private readonly ILogger _log = log;
    private readonly HashSet<string> _refused = [];
    private readonly LastingFault _refusal = new("A WIS 2.0 notice");
    private DateTime _refusedSince;

    public void Send(Product product, string informationPath, CancellationToken cancel)
    {
        outbox.Add(informationPath);
        RunSoon();
    }

    public void Withdraw(Withdrawal withdrawal, StoredProduct product, CancellationToken cancel)
    {
        outbox.AddWithdrawal(product);
        RunSoon();
    }

    protected override void Work(CancellationToken cancel)
    {
        if (findCentre() is not { } centre)
        {
            return;
        }

        if (DateTime.UtcNow - _refusedSince > PauseAfterRefusal)
        {
            _refused.Clear();
        }

        var entries = outbox.Entries;
        Waiting.Record(entries.Count);
        Sent.Add(0);
        if (entries.Count == 0)
        {
            _refusal.Report(null);
        }

        // It connects even with nothing to send, so that a wrong password shows at the start. It connects before it takes the
        // lease, so that a node which cannot reach the broker does not block the others.
        broker.Open(cancel);
        if (entries.Count == 0)
        {
            return;
        }

        using var lease = outbox.TryLease();
        if (lease is null)
        {
            return;
        }

        foreach (var entry in entries.Except(_refused).ToList())
        {
            Announce(entry, centre, cancel);
        }
    }

    // A topic that the broker forbids must not hold up the others.
    private void Announce(string entry, WisCentre centre, CancellationToken cancel)
    {
        try
        {
            outbox.AnnounceAndRemove(entry, (product, file, change) =>
            {
                var topic = WisTopics.Of(centre, product);
                var notice = WisNotice.Encode(centre, product, file, change, DateTime.UtcNow);
                broker.Publish(topic, notice, cancel);
                Sent.Add(1);
            });
        }
        catch (NoticeRefusedException refusal)
        {
            if (_refused.Count == 0)
            {
                _refusedSince = DateTime.UtcNow;
                _log.Warned($"{refusal.Message} They stay in the outbox.");
            }

            _refusal.Report(refusal.Message);
            _refused.Add(entry);
        }
    }
}
