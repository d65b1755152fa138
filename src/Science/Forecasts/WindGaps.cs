using System.Globalization;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>Finds out why the fields give no wind at a time and place.</summary>
internal static class WindGaps
{
    /// <returns>Null without any field of wind.</returns>
    public static string? Explain(FieldCatalogue fields, DateTime time, GeoPoint point)
    {
        var winds = fields.Slots.Where(slot => slot.Header.Quantity.IsWind()).ToList();
        if (winds.Count == 0)
        {
            return null;
        }

        var models = Listed(winds.Select(slot => slot.Header.Producer));
        if (!fields.Has(ModelQuantity.WindU) || !fields.Has(ModelQuantity.WindV))
        {
            var parts = Listed(winds.Select(slot => slot.Header.Quantity.ShortName()));
            return $"the forecast of {models} has only {parts}, and a wind needs 10u with 10v, or 10si with 10wdir on the same grid";
        }

        var us = fields.Brackets(ModelQuantity.WindU, time);
        var vs = fields.Brackets(ModelQuantity.WindV, time);
        if (us.Length == 0 || vs.Length == 0)
        {
            var quantity = us.Length == 0 ? ModelQuantity.WindU : ModelQuantity.WindV;
            return AtOtherTimes(winds.FindAll(slot => slot.Header.Quantity == quantity), quantity, time);
        }

        var paired = Array.FindAll(us, u => Array.Exists(vs, u.IsOfSameRunAs));
        if (paired.Length == 0)
        {
            return $"10u is of {Runs(us)} and 10v of {Runs(vs)}, which are not mixed; if one model has two names, give its files "
                + "with --model NAME=PATH";
        }

        var covering = Array.FindAll(paired, u => Covers(u.Before, point) && Covers(u.After, point));
        return covering.Length == 0
            ? $"they lie outside the grid of {Listed(paired.Select(u => u.Before.Header.Producer))}"
            : $"the wind of {Listed(covering.Select(u => u.Before.Header.Producer))} has missing values there";
    }

    private static bool Covers(FieldSlot slot, GeoPoint point) => slot.Field?.Grid.TryLocate(point, out _) == true;

    private static string AtOtherTimes(List<FieldSlot> slots, ModelQuantity quantity, DateTime time)
    {
        var what = $"{quantity.ShortName()} of {Listed(slots.Select(slot => slot.Header.Producer))}";
        if (slots.TrueForAll(slot => slot.IsDamaged))
        {
            return $"{what} is damaged; see the rejects";
        }

        var times = slots.Where(slot => !slot.IsDamaged).Select(slot => slot.Header.Valid).Order().ToList();
        return times[0] > time ? $"{what} begins only at {Iso(times[0])}"
            : times[^1] < time ? $"{what} ends at {Iso(times[^1])}"
            : $"{what} has fields at {Iso(times.FindLast(valid => valid <= time))} and {Iso(times.Find(valid => valid >= time))}, "
                + "which are too far apart, or of different models or grids";
    }

    private static string Runs(Bracket[] brackets) =>
        Listed(brackets.Select(bracket => $"{bracket.Before.Header.Model} {Iso(bracket.Before.Header.Run)}"));

    private static string Iso(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Distinct().Order(StringComparer.Ordinal));
}
