using System.Globalization;
using Windstream.Science.Forecasts;

namespace Windstream.Engine.References;

/// <summary>Model fields as reference data.</summary>
public static class ForecastFields
{
    public const string Kind = "field";

    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";

    /// <summary>
    /// A sampler for times from <paramref name="from"/> to <paramref name="to"/>. It loads only the fields that it comes to need.
    /// </summary>
    /// <param name="order">The models to use first, by name.</param>
    public static ModelSampler Sampler(IReferences references, DateTime from, DateTime to, string[]? order = null)
    {
        var reach = ModelSampler.Reach(ModelQuantity.SeaSurfaceTemperature);
        var earliest = from > FieldHeader.Earliest ? from - reach : from;
        var latest = to < FieldHeader.Latest ? to + reach : to;
        var entries = references.Find(Kind, earliest, latest);
        if (entries.Count == 0)
        {
            return ModelSampler.Empty;
        }

        var sources = entries.Select(entry => SourceOf(references, entry, order ?? [])).OfType<FieldSource>();
        return new(sources.Where(source => IsWithinReach(source.Header, from, to)));
    }

    /// <summary>Why no wind field lies near some observations, as a clause for the user.</summary>
    public static string WhyNoWinds(IReferences references)
    {
        var fields = references.Find(Kind, FieldHeader.Earliest, FieldHeader.Latest);
        var quantities = fields.Select(QuantityOf).Distinct().Order(StringComparer.Ordinal);
        var winds = fields.Where(field => ModelQuantities.FromShortName(QuantityOf(field))?.IsWind() == true).ToList();
        static string? QuantityOf(ReferenceEntry field) => field.Labels.GetValueOrDefault("quantity");
        static string Iso(DateTime time) => time.ToString(TimeFormat, CultureInfo.InvariantCulture);

        return fields.Count == 0 ? "no usable forecast was given before them"
            : winds.Count == 0 ? $"the forecasts have no 10 m wind, only {string.Join(", ", quantities)}"
            : $"no forecast wind is within a day of their time; the first is of {Iso(winds.Min(wind => wind.Start))} "
                + $"and the last of {Iso(winds.Max(wind => wind.End))}";
    }

    /// <summary>The time span of a field's record.</summary>
    public static (DateTime Start, DateTime End) Span(FieldHeader header) =>
        header.Quantity == ModelQuantity.LandSeaMask ? (FieldHeader.Earliest, FieldHeader.Latest) : (header.Valid, header.Valid);

    public static Dictionary<string, string> Labels(FieldHeader header) => new()
    {
        ["quantity"] = header.Quantity.ShortName(),
        ["run"] = header.Run.ToString(TimeFormat, CultureInfo.InvariantCulture),
        ["valid"] = header.Valid.ToString(TimeFormat, CultureInfo.InvariantCulture),
        ["model"] = header.Model,
        ["grid"] = header.GridKey,
        ["spacing_km"] = header.SpacingKm.ToString(CultureInfo.InvariantCulture),
        ["file"] = header.File,
    };

    private static FieldSource? SourceOf(IReferences references, ReferenceEntry entry, string[] order)
    {
        ModelField? Load() => references.Load(entry, FieldMapping.Parse, field => field.SizeInBytes);

        var header = FromLabels(entry.Labels) ?? Load()?.Header;
        return header is { } known ? new(GivenModel.Apply(known, entry.Labels, order), entry.Source, Load) : null;
    }

    private static bool IsWithinReach(FieldHeader header, DateTime from, DateTime to)
    {
        if (header.Quantity == ModelQuantity.LandSeaMask)
        {
            return true;
        }

        var reach = ModelSampler.Reach(header.Quantity);
        return from - header.Valid <= reach && header.Valid - to <= reach;
    }

    /// <returns>Null when a label is missing or cannot be read.</returns>
    private static FieldHeader? FromLabels(IReadOnlyDictionary<string, string> labels)
    {
        if (ModelQuantities.FromShortName(labels.GetValueOrDefault("quantity")) is not { } quantity
            || ParseTime(labels.GetValueOrDefault("run")) is not { } run
            || ParseTime(labels.GetValueOrDefault("valid")) is not { } valid
            || !labels.TryGetValue("grid", out var grid)
            || !double.TryParse(labels.GetValueOrDefault("spacing_km"), CultureInfo.InvariantCulture, out var spacing))
        {
            return null;
        }

        var model = labels.GetValueOrDefault("model", "");
        return new(quantity, run, valid, model, grid, spacing) { File = labels.GetValueOrDefault("file", "") };
    }

    private static DateTime? ParseTime(string? label)
    {
        var isTime = DateTime.TryParseExact(label.AsSpan().TrimEnd('Z'), "s", CultureInfo.InvariantCulture, default, out var time);
        return isTime ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : null;
    }
}
