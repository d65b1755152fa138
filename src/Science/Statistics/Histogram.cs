namespace Windstream.Science.Statistics;

/// <summary>Counts in bins of one width, with the mean of a companion value in each. Bin n starts at n times the width.</summary>
public sealed class Histogram(double width)
{
    private readonly Dictionary<int, Moments> _bins = [];

    public long Count => _bins.Values.Sum(bin => bin.Count);

    /// <summary>The bins that hold anything, in order, with the moments of their companions.</summary>
    public IEnumerable<(double Centre, Moments Companions)> Bins =>
        _bins.OrderBy(bin => bin.Key).Select(bin => ((bin.Key + 0.5) * width, bin.Value));

    /// <summary>A value on an edge, which decimal data often are, goes to the bin above whatever its last bit says.</summary>
    public static int BinOf(double value, double width) => (int)Math.Floor(value / width + 1e-5);

    public void Add(double value, double companion = 0)
    {
        if (double.IsFinite(value))
        {
            ref var bin = ref _bins.At(BinOf(value, width));
            bin = bin.Add(companion);
        }
    }

    /// <summary>The centre of the bin that holds this fraction of the values; NaN without values.</summary>
    public double Quantile(double fraction)
    {
        var left = fraction * Count;
        return Bins.Where(bin => (left -= bin.Companions.Count) <= 0).Select(bin => bin.Centre).FirstOrDefault(double.NaN);
    }
}
