using System.Text.RegularExpressions;

namespace Windstream.Science.Forecasts;

/// <summary>The parts of <see cref="FieldHeader.Model"/>: a name, then any ensemble member or mean, then any kind of wind.</summary>
public static partial class ModelName
{
    public const int Longest = 64;

    public const string MeanSuffix = "-mean";

    /// <summary>The control has none.</summary>
    public static string MemberSuffix(long member) => member > 0 ? $"-member{member:000}" : "";

    /// <summary>Whether a user may give a model this name.</summary>
    public static bool IsValid(string name) => name.Length <= Longest && Word().IsMatch(name) && Suffixes().Match(name).Length == 0;

    /// <summary>Members and kinds of wind stay apart under the new name.</summary>
    public static string Renamed(string model, string name) => name + Suffixes().Match(model).Value;

    /// <summary>Whether a model has this name, or a longer one such as ecmf-158 for ecmf. Letter case does not count.</summary>
    public static bool Matches(string model, string name) => $"{model}-".StartsWith($"{name}-", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^[\p{L}\d][\p{L}\d._-]*\z")]
    private static partial Regex Word();

    [GeneratedRegex(@"(-mean|-member[0-9]+)?(-neutral|-stress-equivalent)?\z")]
    private static partial Regex Suffixes();
}
