using Microsoft.Extensions.Logging;
using Windstream.Host.Observability;
using Windstream.Sinks;
using Windstream.Sinks.Files;

namespace Windstream.Host.Pipeline;

/// <summary>Takes a product to its files and then to every other sink, waiting out whatever is unavailable.</summary>
public sealed class Outlet(
    ProductStore store, IEnumerable<IProductSink> sinks, Persevering persevering, Account account, ILogger log, TimelinessLog? timeliness = null)
{
    private const string Folder = "The output folder";

    /// <param name="arrived">When the input that led to it arrived, where there is one such input.</param>
    public void Deliver(Product product, string station, DateTime? arrived, CancellationToken cancel)
    {
        if (persevering.Get(Folder, () => store.Write(product), cancel) is not { } stored)
        {
            return;
        }

        var written = DateTime.UtcNow;
        persevering.Do(Folder, () => timeliness?.Append(stored, station, arrived, written), cancel);
        foreach (var sink in sinks)
        {
            persevering.Do($"The sink {sink.GetType().Name}", () => sink.Send(stored, cancel), cancel);
        }

        if (stored.Notice is not null)
        {
            account.Warn(stored.Notice);
        }

        account.Count($"{product.Family}_products");
        Metrics.RecordWritten(product, station, arrived, written);
        log.Wrote(stored.InformationPath);
    }
}
