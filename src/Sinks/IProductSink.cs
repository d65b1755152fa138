using System.Text.Json.Nodes;

namespace Windstream.Sinks;

/// <summary>Somewhere that a product goes once its files are in place.</summary>
public interface IProductSink
{
    /// <summary>Returns when the product is safely there. It is called again after an exception, and may see a product twice.</summary>
    void Send(StoredProduct stored, CancellationToken cancel);
}

/// <summary>A product as it lies in the output folder.</summary>
/// <param name="InformationPath">Relative to the output folder.</param>
/// <param name="Information">The content of that file. Its <c>files</c> has the name, size and sha256 of each file beside it.</param>
/// <param name="Notice">For the user, when another product was in the way.</param>
public sealed record StoredProduct(Product Product, string InformationPath, JsonObject Information, string? Notice = null);
