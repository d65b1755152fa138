using Windstream.Host.Api;
using Windstream.Host.Catalogue;
using Windstream.Host.Configuration;

namespace Windstream.Host.Live;

/// <summary>The layers that were drawn last, up to a number of bytes. It stays empty until someone opens the page.</summary>
internal sealed class MapCache(Settings settings, ProductContents contents)
{
    private readonly Dictionary<string, LinkedListNode<(CatalogueEntry Product, MapLayer Layer)>> _byPath = [];
    private readonly LinkedList<(CatalogueEntry Product, MapLayer Layer)> _byUse = [];
    private readonly Lock _using = new();
    private long _bytes;

    public long Capacity { get; } = (long)settings.Get<ApiSettings>().MapCacheMegabytes << 20;

    public MapLayer? Find(CatalogueEntry product)
    {
        lock (_using)
        {
            if (!_byPath.TryGetValue(product.Path, out var node) || node.Value.Product.Written != product.Written)
            {
                return null;
            }

            _byUse.Remove(node);
            _byUse.AddFirst(node);
            return node.Value.Layer;
        }
    }

    public MapLayer Load(CatalogueEntry product)
    {
        var layer = Read(product) ?? MapLayer.Unreadable;
        lock (_using)
        {
            Remove(product.Path);
            _byPath[product.Path] = _byUse.AddFirst((product, layer));
            for (_bytes += layer.Bytes; _bytes > Capacity;)
            {
                Remove(_byUse.Last!.Value.Product.Path);
            }
        }

        return layer;
    }

    private MapLayer? Read(CatalogueEntry entry) => contents.Describe(entry.Path) is not { } product ? null
        : entry.IsWinds ? (contents.Winds(product) is { } winds ? MapLayer.Of(winds) : null)
        : contents.Table(product, "superobs", MapLayer.TrackColumns) is { } table ? MapLayer.Of(table)
        : null;

    private void Remove(string path)
    {
        if (_byPath.Remove(path, out var node))
        {
            _byUse.Remove(node);
            _bytes -= node.Value.Layer.Bytes;
        }
    }
}
