using System.Text.Json.Nodes;
using Google.Protobuf;
using Windstream.Formats;
using Windstream.Formats.Tables;
using Windstream.Science.Geography;

namespace Windstream.Sinks;

/// <summary>One product in all its formats. Nothing in it depends on the clock, the node or a path of the machine.</summary>
public sealed record Product
{
    /// <summary>Derived from the inputs; the same for every revision.</summary>
    public required string Identity { get; init; }

    /// <summary>The first folder under the output, such as <c>winds</c>. It also names the output topic.</summary>
    public required string Family { get; init; }

    public required string Satellite { get; init; }

    /// <summary>Relative to the output, with forward slashes.</summary>
    public required string Folder { get; init; }

    public required IReadOnlyList<ProductFile> Files { get; init; }

    /// <summary>The name of the information file. It is written last, and so marks the product as whole.</summary>
    public required string InformationName { get; init; }

    /// <summary>The chain's part of the information file: inputs, forecasts, configuration and counts.</summary>
    public required JsonObject Information { get; init; }

    public required DateTime Start { get; init; }

    public required DateTime End { get; init; }

    public GeoBox? Area { get; init; }

    /// <summary>Null for a product that is written once. Otherwise a higher revision replaces a lower one.</summary>
    public long? Revision { get; init; }

    /// <summary>False while a later revision may come.</summary>
    public bool Final { get; init; } = true;

    /// <summary>What goes to the family's output topic. Called only when there is one.</summary>
    public Func<IEnumerable<TopicEntry>> TopicEntries { get; init; } = () => [];

    /// <summary>Makes the part that lies in a box, or null if none does. Without it a product is cut by the rows of its tables.</summary>
    public Func<GeoBox, Product?>? Cut { get; init; }
}

/// <param name="Table">What it encodes, where that is a table.</param>
public sealed record ProductFile(string Name, byte[] Content, Table? Table = null)
{
    /// <summary>One for each of the formats that suits a table.</summary>
    public static IEnumerable<ProductFile> Of(Table table, string stem, ProductFormats formats) =>
        table.Encode(stem, formats).Select(file => new ProductFile(file.Name, file.Content, table));
}

/// <summary>A keyed message of under 900 kB. A later one with the same key replaces it.</summary>
public sealed record TopicEntry(string Key, IMessage Value);
