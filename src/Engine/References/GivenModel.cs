using System.Globalization;
using Windstream.Messages;
using Windstream.Science.Forecasts;

namespace Windstream.Engine.References;

/// <summary>How the command line gave a forecast. It travels in the labels of its records.</summary>
/// <param name="Name">From <c>--model NAME=PATH</c>. Empty for a plain path.</param>
/// <param name="Place">Which <c>--model</c> it was, from 0. A name that is given again keeps its first place.</param>
public sealed record GivenModel(string Name, int Place)
{
    private const string NameLabel = "name", PlaceLabel = "place";

    /// <summary>As it stood before the path: the name and an equals sign, or nothing.</summary>
    public string Prefix => Name.Length > 0 ? $"{Name}=" : "";

    public void Label(InputRecord record)
    {
        record.Labels[PlaceLabel] = Place.ToString(CultureInfo.InvariantCulture);
        if (Name.Length > 0)
        {
            record.Labels[NameLabel] = Name;
        }
    }

    /// <summary>A record's model and its rank: first come those of the setting, then those named on the command line.</summary>
    /// <param name="stated">What the file calls the model.</param>
    public static (string Name, int Rank) Identify(string stated, IReadOnlyDictionary<string, string> labels, string[] order)
    {
        var given = From(labels);
        var name = given is { Name.Length: > 0 } ? ModelName.Renamed(stated, given.Name) : stated;
        var listed = Array.FindIndex(order, wanted => ModelName.Matches(name, wanted) || ModelName.Matches(stated, wanted));
        return (name, listed >= 0 ? listed : given is { Name.Length: > 0 } ? order.Length + given.Place : int.MaxValue);
    }

    internal static FieldHeader Apply(FieldHeader header, IReadOnlyDictionary<string, string> labels, string[] order)
    {
        var (name, rank) = Identify(header.Model, labels, order);
        return header with { Model = name, StatedModel = header.Model, Rank = rank, Place = From(labels)?.Place ?? int.MaxValue };
    }

    private static GivenModel? From(IReadOnlyDictionary<string, string> labels) =>
        ushort.TryParse(labels.GetValueOrDefault(PlaceLabel), CultureInfo.InvariantCulture, out var place)
            ? new(labels.GetValueOrDefault(NameLabel, ""), place)
            : null;
}
