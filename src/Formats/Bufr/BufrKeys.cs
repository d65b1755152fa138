using Windstream.Formats.EcCodes;

namespace Windstream.Formats.Bufr;

/// <summary>
/// The elements of each subset, in order. ecCodes counts ranks through a whole uncompressed message, and delayed
/// replication makes its subsets differ, so a rank within a subset can only be found by walking the keys.
/// </summary>
internal static class BufrKeys
{
    /// <summary>One list for each subset; a single list for a compressed message.</summary>
    public static List<List<BufrKey>> Of(CodesHandle unpacked, BufrHeader header, bool withDescriptors)
    {
        List<List<BufrKey>> subsets = header.Compressed ? [[]] : [];
        var names = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var ranked in unpacked.BufrKeys())
        {
            if (ranked == "subsetNumber" && !header.Compressed)
            {
                subsets.Add([]);
            }
            else if (ranked.StartsWith('#') && !ranked.Contains("->", StringComparison.Ordinal) && subsets.Count > 0)
            {
                var bare = ranked.AsSpan(ranked.LastIndexOf('#') + 1);
                names.Add(bare);
                names.TryGetValue(bare, out var name);
                var code = withDescriptors ? ranked + "->code" : null;
                subsets[^1].Add(new(ranked, name!, code is not null && unpacked.Has(code) ? (int)unpacked.GetLong(code) : 0));
            }
        }

        return header.Compressed || subsets.Count == header.Subsets
            ? subsets
            : throw new BadInputException($"{subsets.Count} subsets were decoded where the header claims {header.Subsets}");
    }
}

/// <param name="Ranked">Such as <c>#7#latitude</c>.</param>
internal readonly record struct BufrKey(string Ranked, string Name, int Descriptor);
