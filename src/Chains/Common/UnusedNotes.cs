using Windstream.Engine.Decoding;
using Windstream.Formats;

namespace Windstream.Chains.Common;

/// <summary>Tells the user what a file holds and its decoder does not use.</summary>
internal static class UnusedNotes
{
    private const int MostListed = 500, MostWarned = 8;

    /// <summary>A warning for each wanted subject that the file seems to hold and did not give, and the whole list if asked for.</summary>
    /// <param name="lacking">The subjects that the decoder reads, and did not get from this file.</param>
    /// <param name="advice">How to have it read.</param>
    public static IEnumerable<Decoded> Of(InputFile file, IEnumerable<UnusedContent> unused, IEnumerable<Subject> lacking, string advice)
    {
        var all = unused.ToList();
        foreach (var subject in lacking.Where(subject => all.Exists(content => content.Subject == subject)))
        {
            var names = Listed(all.Where(content => content.Subject == subject), MostWarned);
            var text = $"it gives no {subject.ToString().ToLowerInvariant()}, though it holds {names}; {advice}";
            yield return new DecodedNote(text) { IsWarning = true };
        }

        if (file.ListsUnused && all.Count > 0)
        {
            yield return new DecodedNote($"not used: {Listed(all, MostListed)}");
        }
    }

    public static string Listed(IEnumerable<UnusedContent> contents, int most)
    {
        var names = contents.Select(content => content.Name).Distinct().ToList();
        return string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");
    }
}
