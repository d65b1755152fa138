using Windstream.Formats.EcCodes;

namespace Windstream.Formats.Bufr;

/// <summary>What an element can hold: whole multiples of 1/<paramref name="Factor"/>, from least to most of them.</summary>
internal readonly record struct BufrRange(double Factor, double Least, double Most);

/// <summary>A kind of compressed message that we write, on master table 13, which every decoder has.</summary>
/// <param name="SubCategory">The international one in edition 4, the local one in edition 3.</param>
internal sealed record BufrTemplate(int Edition, int Centre, int SubCategory, long[] Descriptors)
{
    private const int SatelliteSurfaceData = 12;

    private Dictionary<string, BufrRange>? _ranges;

    public int LocalTable { get; init; }

    public long[] Replications { get; init; } = [];

    /// <summary>By ranked key, as ecCodes' tables and the template's operators give them.</summary>
    public IReadOnlyDictionary<string, BufrRange> Ranges => _ranges ??= ReadRanges();

    /// <summary>A message in which every value is missing.</summary>
    public CodesHandle Create(int subsets, bool withAttributes = false)
    {
        if (LocalTable > 0)
        {
            LocalDefinitions.Require();
        }

        var handle = CodesHandle.FromSample($"BUFR{Edition}");
        handle.Set("bufrHeaderCentre", Centre);
        handle.Set("bufrHeaderSubCentre", 0);
        handle.Set("masterTablesVersionNumber", 13);
        handle.Set("localTablesVersionNumber", LocalTable);
        handle.Set("dataCategory", SatelliteSurfaceData);
        handle.Set("dataSubCategory", Edition == 4 ? 255 : SubCategory);
        if (Edition == 4)
        {
            handle.Set("internationalDataSubCategory", SubCategory);
        }

        handle.Set("numberOfSubsets", subsets);
        handle.Set("observedData", 1);
        handle.Set("compressedData", 1);
        handle.Set("skipExtraKeyAttributes", withAttributes ? 0 : 1);
        if (Replications.Length > 0)
        {
            handle.SetLongs("inputDelayedDescriptorReplicationFactor", Replications);
        }

        handle.SetLongs("unexpandedDescriptors", Descriptors);
        return handle;
    }

    private Dictionary<string, BufrRange> ReadRanges()
    {
        using var handle = Create(1, withAttributes: true);
        var ranges = new Dictionary<string, BufrRange>();
        foreach (var key in handle.BufrKeys())
        {
            if (key.StartsWith('#'))
            {
                // The value with all bits set stands for missing.
                var reference = handle.GetDouble(key + "->reference");
                ranges[key] = new(Math.Pow(10, handle.GetLong(key + "->scale")), reference, reference + Math.Pow(2, handle.GetLong(key + "->width")) - 2);
            }
        }

        return ranges;
    }
}
