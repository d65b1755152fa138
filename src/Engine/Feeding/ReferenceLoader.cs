using Google.Protobuf;
using Microsoft.Extensions.Options;
using Windstream.Engine.Accounting;
using Windstream.Engine.Chains;
using Windstream.Engine.Hosting;
using Windstream.Engine.Jobs;
using Windstream.Engine.Products;
using Windstream.Engine.References;
using Windstream.Messages;

namespace Windstream.Engine.Feeding;

/// <summary>
/// Adds reference data to this node's store, from a file or from the topic. Every node of a service reads all of it again at each
/// start, which must not bring its products and rejects again.
/// </summary>
public sealed class ReferenceLoader(
    RunPolicy run, IOptions<RetentionSettings> retention, ChainCatalogue chains, ReferenceStore references, WindowRefresher refresher,
    ProductPublisher publisher, IProductStore products, RejectStore rejects, InputAccount account)
{
    /// <param name="sequence">The file's place in the order of arrival.</param>
    /// <param name="fetch">Gets the payload again.</param>
    public void AddFromFile(
        InputRecord record, string path, long sequence, Func<CancellationToken, ByteString> fetch, CancellationToken cancel)
    {
        if (TryPublish(record, cancel))
        {
            references.Add(record, sequence, path, fetch);
        }

        refresher.Announce(record, horizon: null);
    }

    /// <param name="fetch">Gets the payload again.</param>
    public void AddFromTopic(
        InputRecord record, string topic, long offset, Func<CancellationToken, ByteString> fetch, CancellationToken cancel)
    {
        if (TryPublish(record, cancel))
        {
            references.Add(record, offset, topic, fetch);
        }

        refresher.Announce(record, offset + 1);
    }

    public void WithdrawFile(string path) => references.Withdraw(reference => reference.Origin == path);

    public void Reject(Reject reject, CancellationToken cancel)
    {
        var wasRejectedBefore = run.IsEndless && rejects.Holds(reject);
        if (!wasRejectedBefore)
        {
            account.Reject(reject, cancel);
        }
    }

    /// <summary>Publishes the record, if its kind has products.</summary>
    /// <returns>False when it has been rejected.</returns>
    private bool TryPublish(InputRecord record, CancellationToken cancel)
    {
        if (chains.FindReferenceChain(record.Kind) is not { } chain)
        {
            return true;
        }

        try
        {
            var product = chain.ToProduct(record);
            if (run.Covers(product.Start, product.End) && !WasPublished(product) && !HasExpired(record))
            {
                publisher.Publish(publisher.Cut(product), new(record.Station), cancel);
            }

            return true;
        }
        catch (InvalidDataException error)
        {
            Reject(new(record.Source, [error.Message]) { Content = record.ToByteArray() }, cancel);
            return false;
        }
    }

    private bool WasPublished(Product product) => run.IsDurable && products.Contains(product.InformationPath);

    /// <summary>Whether retention has deleted its product.</summary>
    private bool HasExpired(InputRecord record)
    {
        if (!run.IsEndless || retention.Value.Days is not { } days || record.ArrivalMicros <= 0)
        {
            return false;
        }

        return record.ArrivalMicros < Micros.From(DateTime.UtcNow.AddDays(-days));
    }
}
