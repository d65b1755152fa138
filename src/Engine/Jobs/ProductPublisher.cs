using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;
using Windstream.Messages;

namespace Windstream.Engine.Jobs;

/// <summary>How the input that led to a product came in. The times are null where there is no single such input.</summary>
public sealed record Reception(string Station, DateTime? Observed = null, DateTime? Arrived = null);

/// <param name="Cuts">For each region, the part that lies in it, if any does.</param>
public sealed record CutProduct(Product Whole, IReadOnlyList<(Region Region, Product? Part)> Cuts);

/// <summary>Takes a product and its regional cuts to the store and then to every sink, and waits for whatever is unavailable.</summary>
/// <param name="timeliness">Only a service has one.</param>
public sealed class ProductPublisher(
    IOptions<RegionSettings> regions, ProductWriter writer, IEnumerable<IProductSink> sinks, RetryPolicy retries, InputAccount account,
    ILogger log, ITimelinessLog? timeliness = null)
{
    private const string StoreName = "The output folder";

    private readonly IReadOnlyList<Region> _regions = regions.Value.ToRegions();

    public CutProduct Cut(Product whole) => new(whole, [.. _regions.Select(region => (region, region.Cut(whole)))]);

    public void Publish(CutProduct withCuts, Reception reception, CancellationToken cancel, Rebuild rebuild = Rebuild.None)
    {
        var product = withCuts.Whole;
        if (Write(product, rebuild, cancel) is not { } stored)
        {
            return;
        }

        var written = DateTime.UtcNow;

        // The entry in the timeliness log tells other nodes of the product and of its cuts, so these are written first.
        var cuts = WriteCuts(withCuts, rebuild, cancel);
        var entry = new TimelinessEntry(
            product.Identity, product.Family, product.Satellite, reception.Station, Observed: reception.Observed ?? product.End,
            Arrived: reception.Arrived ?? written, written, stored.InformationPath);
        retries.Execute(StoreName, () => timeliness?.Append(entry), cancel);

        Send(product, stored, cancel);
        foreach (var (cut, storedCut) in cuts)
        {
            Send(cut, storedCut, cancel);
            account.Count("regional_products");
        }

        account.Count($"{product.Family}_products");
        Metrics.RecordWritten(product.Family, product.Satellite, reception.Station, reception.Arrived, written);
        log.Wrote(stored.InformationPath);
    }

    /// <summary>Removes a provisional product and its regional cuts, and tells the sinks.</summary>
    public void Withdraw(Withdrawal withdrawal, CancellationToken cancel)
    {
        foreach (var region in _regions)
        {
            Remove(new(ProductPaths.InRegion(region.Name, withdrawal.InformationPath), withdrawal.Revision), cancel);
        }

        if (Remove(withdrawal, cancel) is not { } product)
        {
            return;
        }

        // Other nodes look again at the product that an entry names, and find it gone.
        var now = DateTime.UtcNow;
        var entry = new TimelinessEntry(
            $"{product.Member("identity")}", product.Family, product.Satellite, Station: "", product.End, now, now, product.Path);
        retries.Execute(StoreName, () => timeliness?.Append(entry), cancel);
        account.Count("withdrawn_products");
    }

    /// <summary>Marks a provisional product and its regional cuts as final.</summary>
    public void Finalise(string informationPath, CancellationToken cancel)
    {
        foreach (var path in _regions.Select(region => ProductPaths.InRegion(region.Name, informationPath)).Append(informationPath))
        {
            retries.Execute(StoreName, () => writer.Finalise(path), cancel);
        }
    }

    /// <returns>What has been removed, or null.</returns>
    private StoredProduct? Remove(Withdrawal withdrawal, CancellationToken cancel)
    {
        if (retries.Execute(StoreName, () => writer.FindWithdrawn(withdrawal), cancel) is not { } product)
        {
            return null;
        }

        // The sinks come first. After the deletion, a job that is repeated could not tell them what has gone.
        foreach (var sink in sinks)
        {
            retries.Execute(NameOf(sink), () => sink.Withdraw(withdrawal, product, cancel), cancel);
        }

        retries.Execute(StoreName, () => writer.Delete(product), cancel);
        return product;
    }

    private static string NameOf(IProductSink sink) => $"The sink {sink.GetType().Name}";

    private WriteResult? Write(Product product, Rebuild rebuild, CancellationToken cancel) =>
        retries.Execute(StoreName, () => writer.Write(product, rebuild), cancel);

    private List<(Product, WriteResult)> WriteCuts(CutProduct product, Rebuild rebuild, CancellationToken cancel)
    {
        var whole = product.Whole;
        var cuts = new List<(Product, WriteResult)>();
        foreach (var (region, cut) in product.Cuts)
        {
            if (cut is not null && Write(cut, rebuild, cancel) is { } stored)
            {
                cuts.Add((cut, stored));
            }
            else if (cut is null && whole is { MayHaveShrunk: true, Revision: { } revision })
            {
                Remove(new(ProductPaths.InRegion(region.Name, whole.InformationPath), revision), cancel);
            }
        }

        return cuts;
    }

    private void Send(Product product, WriteResult stored, CancellationToken cancel)
    {
        foreach (var sink in sinks)
        {
            retries.Execute(NameOf(sink), () => sink.Send(product, stored.InformationPath, cancel), cancel);
        }

        if (stored.Notice is not null)
        {
            account.Warn(stored.Notice);
        }
    }
}
