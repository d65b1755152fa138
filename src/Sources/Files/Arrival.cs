using Windstream.Engine.Decoding;
using Windstream.Engine.References;
using Windstream.Sources.Inputs;

namespace Windstream.Sources.Files;

/// <summary>An input file.</summary>
/// <param name="Sequence">
/// Its place in the order of arrival. -1 for the files of <c>--model</c> and <c>--buoy</c>, which come before all others.
/// </param>
public sealed record Arrival(string Path, long Sequence, DateTime Time, InputRole Role = InputRole.Any)
{
    public const long Always = -1;

    /// <summary>Null unless it was given with <c>--model</c>.</summary>
    public GivenModel? Model { get; init; }

    /// <summary>GRIB holds forecasts, and goes ahead of the observations that come with it so that they can use it.</summary>
    public static IEnumerable<T> ForecastsFirst<T>(IEnumerable<T> files, Func<T, string> path) =>
        files.OrderBy(file => !FileKinds.StartsWithGrib(path(file)));
}
