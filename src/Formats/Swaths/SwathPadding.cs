using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Formats.Swaths;

/// <summary>Nodes without measurements that stand in for the cells which a row of the input lacks. They never reach a product.</summary>
public static class SwathPadding
{
    /// <summary>The carried field that is 1 at such nodes.</summary>
    public const string Key = "padding";

    public static int Count(SwathBlock block) => block.Find(Key)?.Values.AsSpan().Count(1) ?? 0;

    public static WindBlock Remove(WindBlock winds)
    {
        var (block, padding) = (winds.Swath, winds.Swath.Find(Key));
        List<NodeSource> kept = padding is null ? [] : [.. Enumerable.Range(0, block.Nodes.Length).Where(i => padding.At(i) != 1).Select(i => new NodeSource(block, i))];
        return kept.Count == 0 ? winds : winds with { Swath = NodeSource.Gather(kept, block.Stream), Cells = [.. kept.Select(source => winds.Cells[source.Index])] };
    }

    internal static SwathNode Beside(in SwathNode neighbour, int cell) =>
        new(neighbour.Time, neighbour.Position, cell, Beam.Absent, Beam.Absent, Beam.Absent, WindVector.Missing, WindQuality.NotEnoughGoodSigma0);
}
