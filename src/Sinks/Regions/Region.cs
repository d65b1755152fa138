using System.Text.Json.Nodes;
using Windstream.Science.Geography;
using Windstream.Sinks.Files;

namespace Windstream.Sinks.Regions;

/// <summary>An area that gets its own cut of every product, under <c>regions/NAME/</c> and with the names of the whole.</summary>
public sealed record Region(string Name, GeoBox Box)
{
    /// <returns>Null where nothing of the product lies in the region.</returns>
    public Product? Cut(Product whole)
    {
        if (whole.Area?.Overlaps(Box) != true || (whole.Cut is null ? TableCut.Of(whole, Box) : whole.Cut(Box)) is not { } part)
        {
            return null;
        }

        part.Information["region"] = new JsonObject { ["name"] = Name, ["box"] = new JsonArray(Box.West, Box.South, Box.East, Box.North) };
        return part with { Folder = ProductPaths.InRegion(Name, whole.Folder), TopicEntries = () => [] };
    }
}
