using Windstream.Formats.EcCodes;

namespace Windstream.Formats.Bufr;

/// <summary>What an element can hold: whole multiples of 1/<paramref name="Factor"/>, from least to most of them.</summary>
internal readonly record struct BufrRange(double Factor, double Least, double Most);

/// <summary>A message whose values can be set.</summary>
/// <param name="Ranges">By ranked key, as ecCodes' tables and the template's operators give them.</param>
internal sealed record BufrDraft(CodesHandle Handle, int Subsets, IReadOnlyDictionary<string, BufrRange> Ranges)
{
    /// <summary>The keys that hold values. All others are missing.</summary>
    public HashSet<string> Filled { get; set; } = [];

    /// <summary>How many messages it has given.</summary>
    public int Uses { get; set; }
}

/// <summary>A kind of compressed message that we write, on master table 13, which every decoder has.</summary>
/// <param name="subCategory">The international one in edition 4, the local one in edition 3.</param>
public sealed class BufrTemplate(int edition, int centre, int subCategory, long[] descriptors)
{
    /// <summary>
    /// With each message ecCodes adds a node to its handle's list of dependencies, and frees it only with the handle. The nodes lie
    /// scattered among freed arrays, so each keeps a whole page in memory.
    /// </summary>
    private const int UsesPerDraft = 64;

    private const int SatelliteSurfaceData = 12;

    private readonly Lock _lock = new();
    private readonly List<BufrDraft> _spare = [];
    private Dictionary<string, BufrRange>? _ranges;

    public int Edition => edition;

    public int LocalTable { get; init; }

    public long[] Replications { get; init; } = [];

    /// <summary>How many of ecCodes' handles it has made for writing.</summary>
    public long DraftsMade { get; private set; }

    /// <summary>Making a message's keys costs a quarter of encoding it, so a draft is used again for the next of its size.</summary>
    internal BufrDraft Take(int subsets)
    {
        lock (_lock)
        {
            _ranges ??= ReadRanges();
            if (_spare.FindLast(draft => draft.Subsets == subsets) is { } spare)
            {
                _spare.Remove(spare);
                return spare;
            }

            DraftsMade++;
        }

        return new(Create(subsets), subsets, _ranges);
    }

    internal void Return(BufrDraft draft)
    {
        draft.Uses++;
        if (draft.Uses >= UsesPerDraft)
        {
            draft.Handle.Dispose();
            return;
        }

        lock (_lock)
        {
            _spare.Add(draft);
            if (_spare.Count > Environment.ProcessorCount)
            {
                _spare[0].Handle.Dispose();
                _spare.RemoveAt(0);
            }
        }
    }

    private CodesHandle Create(int subsets, bool withAttributes = false)
    {
        if (LocalTable > 0)
        {
            LocalDefinitions.Require();
        }

        var handle = CodesHandle.FromSample($"BUFR{Edition}");
        handle.Set("bufrHeaderCentre", centre);
        handle.Set("bufrHeaderSubCentre", 0);
        handle.Set("masterTablesVersionNumber", 13);
        handle.Set("localTablesVersionNumber", LocalTable);
        handle.Set("dataCategory", SatelliteSurfaceData);
        handle.Set("dataSubCategory", Edition == 4 ? 255 : subCategory);
        if (Edition == 4)
        {
            handle.Set("internationalDataSubCategory", subCategory);
        }

        handle.Set("numberOfSubsets", subsets);
        handle.Set("observedData", 1);
        handle.Set("compressedData", 1);
        handle.Set("skipExtraKeyAttributes", withAttributes ? 0 : 1);
        if (Replications.Length > 0)
        {
            handle.SetLongs("inputDelayedDescriptorReplicationFactor", Replications);
        }

        handle.SetLongs("unexpandedDescriptors", descriptors);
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
                ranges[key] = new(
                    Math.Pow(10, handle.GetLong(key + "->scale")), reference, reference + Math.Pow(2, handle.GetLong(key + "->width")) - 2);
            }
        }

        return ranges;
    }
}
