using System.Text.RegularExpressions;

namespace Windstream.Formats;

/// <summary>What users most expect to be read.</summary>
public enum Subject { Other, Wind, Waves, Ice, Land }

/// <summary>A field, variable or column that a file holds and no reader takes.</summary>
public sealed partial record UnusedContent(string Name, Subject Subject)
{
    /// <summary>Judges the subject from the name and from any words that describe it.</summary>
    public static UnusedContent Of(string name, string description = "")
    {
        var words = $"{name} {description}".Replace('_', ' ').Replace('-', ' ');
        var subject = Unrelated().IsMatch(words) ? Subject.Other
            : Waves().IsMatch(words) ? Subject.Waves
            : Wind().IsMatch(words) ? Subject.Wind
            : Land().IsMatch(words) ? Subject.Land
            : Ice().IsMatch(words) ? Subject.Ice
            : Subject.Other;
        return new(name, subject);
    }

    [GeneratedRegex(
        @"gust|stress(?! eq)|shear|chill|(short|long|gravity|micro) ?wave|radiat|cloud|pellet|snow|land ice|mixing|\bqc\b|quality|error",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unrelated();

    [GeneratedRegex(@"wave|swell|\b(swh|v?hm0|hs|hsig|htsgw)", RegexOptions.IgnoreCase)]
    private static partial Regex Waves();

    [GeneratedRegex(@"wind(?!ow)|wnd|wspd|wdir|\b([uv]grd|[uv] ?10|10 ?m?[uv]\b|(ws|wd|ff|dd)\d*\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Wind();

    [GeneratedRegex(@"land ?(sea|water|mask|frac|area|binary|cover)|\b(lsm|slmsk|xland|sea ?mask)|^(land|mask)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Land();

    [GeneratedRegex(@"sea ?ice|\b([axf]?ice|sic\b|siconc)", RegexOptions.IgnoreCase)]
    private static partial Regex Ice();
}
