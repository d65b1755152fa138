using System.Text.Json.Nodes;
using Windstream.Engine.Hosting;
using Windstream.Messages;

namespace Windstream.Engine.Products;

/// <summary>Where a product was written.</summary>
/// <param name="Notice">For the user, when another product was in the way.</param>
public sealed record WriteResult(string InformationPath, string? Notice = null);

/// <summary>Puts products into the store. Writing one again changes nothing, and a different product is never lost.</summary>
public sealed class ProductWriter(IProductStore store, RunPolicy run)
{
    /// <returns>Null when a later revision is there already.</returns>
    public WriteResult? Write(Product product, Rebuild rebuild = Rebuild.None) =>
        product.Revision is null ? WriteOnce(product) : WriteRevision(product, rebuild);

    /// <summary>Marks a provisional product as final. Its other files stay as they are.</summary>
    public void Finalise(string informationPath)
    {
        var provisional = store.ReadAllBytes(informationPath);
        if (InformationFile.Decode(provisional) is not { } information || !information.Remove("revision"))
        {
            return;
        }

        information["final"] = true;
        store.PutIfNewer(new(informationPath, InformationFile.Encode(information), []), present => present.SequenceEqual(provisional));
    }

    /// <summary>Null where it is gone already, is a later revision, or is final and so another run's.</summary>
    public StoredProduct? FindWithdrawn(Withdrawal withdrawal)
    {
        var product = StoredProduct.Read(store, withdrawal.InformationPath);
        return product?.Revision <= withdrawal.Revision ? product : null;
    }

    /// <summary>The information file goes last, so that an attempt which is cut short leaves nothing that the next cannot find.</summary>
    public void Delete(StoredProduct product)
    {
        foreach (var file in product.Files)
        {
            store.Delete(file.Path);
        }

        store.Delete(product.Path);
    }

    private static JsonObject WithFiles(JsonObject description, IEnumerable<JsonObject> files)
    {
        var information = (JsonObject)description.DeepClone();
        var distinct = files.DistinctBy(file => file["name"]?.ToString());
        information["files"] = new JsonArray([.. distinct.Select(file => file.DeepClone())]);
        return information;
    }

    private static ObjectWithFiles Encode(Product product, JsonObject information) =>
        new(product.InformationPath, InformationFile.Encode(information), product.Files);

    private static bool AreSame(JsonNode a, JsonNode b) => InformationFile.Encode(a).AsSpan().SequenceEqual(InformationFile.Encode(b));

    /// <param name="present">The revision in the store; null for a final product.</param>
    private static bool MustStay(long? present, Product product, Rebuild rebuild)
    {
        // Retention may have taken a part of what a rebuilt window once had.
        if (present is null)
        {
            return !product.Final || rebuild != Rebuild.None;
        }

        // A rebuilt window counts its revisions anew. Once it has new data, it is ahead whatever the numbers say.
        return !product.Final && present > product.Revision && rebuild != Rebuild.Done;
    }

    private static string Fingerprint(JsonNode information) => InformationFile.Sha256(InformationFile.Encode(information))[..8];

    /// <summary>The suffix goes before the first dot.</summary>
    private static string WithSuffix(string name, string suffix)
    {
        var dot = name.IndexOf('.');
        return name.Insert(dot >= 0 ? dot : name.Length, $"_{suffix}");
    }

    private WriteResult WriteOnce(Product product)
    {
        var information = InformationFile.Of(product);
        var isStored = run.IsDurable ? TryKeepFirstAttempt(product, information) : TryAddFormats(product, information);
        if (isStored)
        {
            return new(product.InformationPath);
        }

        var suffix = Fingerprint(run.IsDurable ? product.Identity : information);
        var renamed = product with
        {
            InformationName = WithSuffix(product.InformationName, suffix),
            Files = [.. product.Files.Select(file => file with { Name = WithSuffix(file.Name, suffix) })],
        };
        var notice = $"{product.Folder} holds different products of the same names; the new ones have a suffix.";
        return WriteOnce(renamed) with { Notice = notice };
    }

    // A job that is repeated after a crash may see a newer forecast, and must not give the same winds a second time.
    private bool TryKeepFirstAttempt(Product product, JsonObject information)
    {
        if (store.PutIfAbsent(Encode(product, information)))
        {
            return true;
        }

        var present = ReadInformation(product);
        return present?["identity"]?.ToString() == product.Identity;
    }

    // An earlier run may have written other formats of this very product. With another forecast, the user wants both products.
    private bool TryAddFormats(Product product, JsonObject information)
    {
        if (product.Files.Any(file => HoldsOtherContent(product, file)))
        {
            return false;
        }

        if (store.PutIfAbsent(Encode(product, information)))
        {
            return true;
        }

        var present = ReadInformation(product) ?? [];
        if (!AreSame(WithFiles(present, []), WithFiles(information, [])))
        {
            return false;
        }

        var allFiles = InformationFile.Files(present).Concat(InformationFile.Files(information));
        return store.PutIfNewer(Encode(product, WithFiles(information, allFiles)), _ => true);
    }

    private bool HoldsOtherContent(Product product, ProductFile file)
    {
        var present = store.ReadAllBytes($"{product.Folder}/{file.Name}");
        return present is not null && !present.AsSpan().SequenceEqual(file.Content);
    }

    private JsonObject? ReadInformation(Product product) => InformationFile.Decode(store.ReadAllBytes(product.InformationPath));

    // After a hand-over, two nodes may have different revisions of one window under way.
    private WriteResult? WriteRevision(Product product, Rebuild rebuild)
    {
        var information = InformationFile.Of(product);
        string? notice = null;
        var isStored = store.PutIfNewer(Encode(product, information), MayReplace);
        return isStored ? new(product.InformationPath, notice) : null;

        bool MayReplace(byte[] content)
        {
            var present = InformationFile.Decode(content)!;
            if (AreSame(present, information))
            {
                return true;
            }

            // A final product states no revision, and is later than all that do.
            var presentRevision = (long?)present["revision"];
            if (run.IsDurable && MustStay(presentRevision, product, rebuild))
            {
                return false;
            }

            var isOwnEarlierRevision = run.IsDurable && presentRevision <= product.Revision;
            notice = isOwnEarlierRevision ? null : KeepSuperseded(product, present);
            return true;
        }
    }

    /// <summary>A window's files have fixed names, so what another run has finished there is copied before it is replaced.</summary>
    /// <returns>The notice for the user.</returns>
    private string KeepSuperseded(Product product, JsonObject present)
    {
        var folder = $"{ProductPaths.Superseded}/{product.Folder}/{Fingerprint(present)}";
        foreach (var name in InformationFile.FileNames(present).Append(product.InformationName))
        {
            if (store.ReadAllBytes($"{product.Folder}/{name}") is { } content)
            {
                store.Put($"{folder}/{name}", content);
            }
        }

        return $"{product.Folder} held a different product, which is now in {folder}.";
    }
}
