namespace Windstream.Science.Forecasts;

/// <summary>The fields that one sampler has, by quantity and time.</summary>
internal sealed class FieldCatalogue
{
    private readonly ILookup<ModelQuantity, FieldSlot> _slots;
    private readonly Timeline?[] _timelines = new Timeline?[Enum.GetValues<ModelQuantity>().Length];

    public FieldCatalogue(IEnumerable<FieldSource> sources)
    {
        var given = sources.GroupBy(source => source.Header).Select(same => new FieldSlot(same.Key, same)).ToList();
        _slots = given.Concat(PolarWinds.Components(given)).ToLookup(slot => slot.Header.Quantity);
        foreach (var slots in _slots)
        {
            _timelines[(int)slots.Key] = new(slots.Key, slots);
        }
    }

    public bool IsEmpty => _slots.Count == 0;

    public IEnumerable<FieldSlot> Slots => _slots.SelectMany(slots => slots);

    /// <summary>Those that have given a value.</summary>
    public IEnumerable<FieldSlot> Used => Slots.Where(slot => slot.IsUsed).SelectMany(slot => slot.MadeFrom ?? [slot]).Distinct();

    /// <summary>The fields of other files that claim to be the same as this one, and have other values.</summary>
    public IEnumerable<FieldSlot> RivalsOf(FieldSlot slot) => _slots[slot.Header.Quantity]
        .Where(other => other != slot && other.MadeFrom is null)
        .Where(other => other.Header with { File = slot.Header.File, Place = slot.Header.Place } == slot.Header)
        .Where(other => other.Field is { } field && field.Digest != slot.Field?.Digest);

    public bool Has(ModelQuantity quantity) => _timelines[(int)quantity] is not null;

    /// <summary>The fields that may stand for a time, the best first.</summary>
    public Bracket[] Brackets(ModelQuantity quantity, DateTime time) => _timelines[(int)quantity]?.At(time) ?? [];

    /// <summary>
    /// When this is true the caller starts again, so that its answer is that of a later sampler, which is not offered the damaged field.
    /// </summary>
    public bool DropIfDamaged(Bracket bracket)
    {
        if (bracket.IsDamaged)
        {
            var quantity = bracket.Before.Header.Quantity;
            _timelines[(int)quantity] = new(quantity, _slots[quantity].Where(slot => !slot.IsDamaged));
        }

        return bracket.IsDamaged;
    }
}
