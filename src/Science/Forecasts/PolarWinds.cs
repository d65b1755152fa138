namespace Windstream.Science.Forecasts;

/// <summary>Lets a wind's speed and direction stand in for its components. The components are interpolated, not the direction.</summary>
internal static class PolarWinds
{
    /// <summary>Both components for each speed that has its direction, unless the same run gives them itself.</summary>
    public static IEnumerable<FieldSlot> Components(List<FieldSlot> slots)
    {
        var byField = slots.ToLookup(slot => slot.Header with { File = "", Place = 0 });
        IEnumerable<FieldSlot> Like(FieldSlot slot, ModelQuantity quantity) =>
            byField[slot.Header with { File = "", Place = 0, Quantity = quantity }];

        foreach (var speed in slots.Where(slot => slot.Header.Quantity == ModelQuantity.WindSpeed))
        {
            var direction = Like(speed, ModelQuantity.WindDirection)
                .OrderBy(slot => slot.Header.File != speed.Header.File).ThenBy(slot => slot.Header.File, StringComparer.Ordinal)
                .FirstOrDefault();
            if (direction is not null && !(Like(speed, ModelQuantity.WindU).Any() && Like(speed, ModelQuantity.WindV).Any()))
            {
                yield return Component(ModelQuantity.WindU, speed, direction);
                yield return Component(ModelQuantity.WindV, speed, direction);
            }
        }
    }

    /// <summary>Directions are from true north, on any grid.</summary>
    public static (ModelField U, ModelField V) Resolve(ModelField speed, ModelField direction)
    {
        var u = new float[speed.Values.Length];
        var v = new float[speed.Values.Length];
        for (var i = 0; i < u.Length; i++)
        {
            // A calm may have no direction.
            var wind = speed.Values[i] == 0 ? default : Geography.WindVector.FromPolar(speed.Values[i], direction.Values[i]);
            u[i] = (float)wind.U;
            v[i] = (float)wind.V;
        }

        return (
            new(speed.Header with { Quantity = ModelQuantity.WindU }, speed.Grid, u),
            new(speed.Header with { Quantity = ModelQuantity.WindV }, speed.Grid, v));
    }

    private static FieldSlot Component(ModelQuantity quantity, FieldSlot speed, FieldSlot direction)
    {
        ModelField? Load()
        {
            if (speed.Field is not { } speeds || direction.Field is not { } directions || speeds.Values.Length != directions.Values.Length)
            {
                return null;
            }

            var (u, v) = directions.ComponentsWith(speeds);
            return quantity == ModelQuantity.WindU ? u : v;
        }

        var header = speed.Header with { Quantity = quantity };
        return new(header, [new(header, "", Load)]) { MadeFrom = [speed, direction] };
    }
}
