using Windstream.Science.Swaths;

namespace Windstream.Science.Monitoring;

/// <summary>Where a cell lies in its swath. ERS looks to the right; ASCAT numbers its cells from the far left to the far right.</summary>
public static class SwathLayout
{
    private const int ErsNodes = 19;

    // The last ERS node of each class (2003 report, 4.1.2). ASCAT's swaths are divided in the same proportions.
    private static readonly int[] ClassEnds = [2, 4, 7, 10, 14, 19];

    public static int Classes => ClassEnds.Length;

    public static int NodesPerSwath(SwathStream stream) => stream.Instrument == Scatterometer.Ers ? ErsNodes : stream.CellsPerRow / 2;

    public static bool IsLeft(SwathStream stream, int cell) => stream.Instrument == Scatterometer.Ascat && cell <= NodesPerSwath(stream);

    /// <summary>Counted from 1 at the edge nearest the satellite's track.</summary>
    public static int Node(SwathStream stream, int cell) =>
        IsLeft(stream, cell) ? NodesPerSwath(stream) + 1 - cell : cell - (stream.CellsPerRow - NodesPerSwath(stream));

    /// <summary>The middle of the right swath: node 10 of ERS.</summary>
    public static int MiddleCell(SwathStream stream) => stream.CellsPerRow - NodesPerSwath(stream) / 2;

    /// <summary>From 0.</summary>
    public static int ClassOf(SwathStream stream, int cell)
    {
        var (node, index) = (Node(stream, cell), 0);
        while (index < Classes - 1 && node > LastNode(stream, index))
        {
            index++;
        }

        return index;
    }

    public static (int First, int Last) NodesOf(SwathStream stream, int nodeClass) =>
        (nodeClass == 0 ? 1 : LastNode(stream, nodeClass - 1) + 1, LastNode(stream, nodeClass));

    /// <summary>The mid beam looks square to the track, so its azimuth gives the heading.</summary>
    public static bool IsAscending(SwathStream stream, in SwathNode node) =>
        double.CosPi((node.Mid.Azimuth + (IsLeft(stream, node.Cell) ? -90 : 90)) / 180.0) > 0;

    private static int LastNode(SwathStream stream, int nodeClass) =>
        (int)Math.Round((double)ClassEnds[nodeClass] * NodesPerSwath(stream) / ErsNodes);
}
