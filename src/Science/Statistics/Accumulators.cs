using System.Runtime.InteropServices;

namespace Windstream.Science.Statistics;

/// <summary>Dictionaries whose entries come into being when they are first added to.</summary>
public static class Accumulators
{
    /// <summary>The reference holds only until the dictionary next grows.</summary>
    public static ref TValue At<TKey, TValue>(this Dictionary<TKey, TValue> sums, TKey key)
        where TKey : notnull
        where TValue : struct => ref CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _);

    public static TValue At<TKey, TValue>(this IDictionary<TKey, TValue> sums, TKey key, Func<TValue> create)
        where TValue : class => sums.TryGetValue(key, out var known) ? known : sums[key] = create();
}
