namespace Windstream.Science.Forecasts;

/// <summary>The sources that share one header. Mostly there is one; otherwise the content chooses, not the order of arrival.</summary>
internal sealed class FieldSlot(FieldHeader header, IEnumerable<FieldSource> sources)
{
    private ModelField? _field;

    public FieldHeader Header => header;

    // These two are worked out once, because every node asks for them.
    public WindKind WindKind { get; } = header.WindKind;

    /// <summary>The model without the kind of wind, as its other fields name it.</summary>
    public string Producer { get; } = header.Producer;

    /// <summary>The speed and the direction, for a wind component that is computed from them.</summary>
    public FieldSlot[]? MadeFrom { get; init; }

    /// <summary>Null until it has been loaded.</summary>
    public FieldSource? Chosen { get; private set; }

    /// <summary>Whether one file holds it twice, with different values. Known once it has been loaded.</summary>
    public bool IsAmbiguous { get; private set; }

    public bool IsDamaged { get; private set; }

    /// <summary>Whether it has given a value.</summary>
    public bool IsUsed { get; set; }

    public ModelField? Field => _field ?? Load();

    private ModelField? Load()
    {
        foreach (var source in IsDamaged ? [] : sources.OrderBy(source => source.Source, StringComparer.Ordinal).ToArray())
        {
            var field = source.Load();
            IsAmbiguous |= field is not null && source.Source == Chosen?.Source && header.File.Length > 0 && field.Digest != _field?.Digest;
            if (field is not null && (_field is null || string.CompareOrdinal(field.Digest, _field.Digest) < 0))
            {
                (_field, Chosen) = (field, source);
            }
        }

        IsDamaged = _field is null;
        return _field;
    }
}
