using Windstream.Engine.Configuration;
using Windstream.Engine.References;
using Windstream.Science.Forecasts;

namespace Windstream.Sources.Files;

/// <summary>One <c>--model [NAME=]PATH</c>.</summary>
public sealed record ModelPath(string Path, GivenModel Model)
{
    /// <exception cref="UsageException">A name is not allowed, or has no path.</exception>
    public static List<ModelPath> Parse(IEnumerable<string> arguments)
    {
        var models = new List<ModelPath>();
        foreach (var (name, path) in arguments.Select(Split))
        {
            var earlier = name.Length == 0 ? null : models.Find(known => known.Model.Name == name);
            models.Add(new(path, earlier?.Model ?? new(name, models.Count)));
        }

        return models;
    }

    // A path may have an equals sign of its own, as in date=20240131/wind.grib.
    private static (string Name, string Path) Split(string argument)
    {
        if (argument.Split('=', 2) is not [var name, var path] || System.IO.Path.Exists(argument) || name.AsSpan().ContainsAny('/', '\\'))
        {
            return ("", argument);
        }

        return ModelName.IsValid(name) && path.Length > 0 ? (name, path) : throw new UsageException(
            $"--model {argument}: give PATH or NAME=PATH. A name has up to {ModelName.Longest} letters, digits, dots, hyphens and "
            + "underscores, and does not end in -mean, -member and a number, -neutral or -stress-equivalent.");
    }
}
