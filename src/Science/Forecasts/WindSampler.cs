using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;

namespace Windstream.Science.Forecasts;

/// <summary>Makes a wind from two components of one kind, run and model, and a stress-equivalent wind from a neutral one.</summary>
internal sealed class WindSampler(FieldCatalogue fields, Locator locator)
{
    // Beside a mountainous coast, the surface pressure of the land points would make the air over the sea too thin.
    private static readonly ModelQuantity[] Pressures = [ModelQuantity.SeaLevelPressure, ModelQuantity.SurfacePressure];
    private static readonly ModelQuantity[] Temperatures = [ModelQuantity.AirTemperature];
    private static readonly ModelQuantity[] Humidities =
        [ModelQuantity.DewPoint, ModelQuantity.SpecificHumidity, ModelQuantity.RelativeHumidity];

    // The brackets of a stretch of time are the same objects for every node, so each is paired once.
    private readonly Dictionary<(Bracket U, Bracket[] Candidates), Bracket?> _partners = [];

    /// <summary>How well the grids of two quantities go together.</summary>
    private enum Match { None, SameRun, SameSpacing, SameGrid }

    /// <param name="wanted">Null takes the newest run's wind as it is, and the real one where a run has several kinds.</param>
    public (WindVector Wind, WindKind Kind) Sample(
        WindKind? wanted, DateTime time, GeoPoint point, Interpolation interpolation, bool besideLand)
    {
        foreach (var u in fields.Brackets(ModelQuantity.WindU, time))
        {
            var kind = wanted ?? u.Before.WindKind;
            var needsDensity = kind == WindKind.StressEquivalent && u.Before.WindKind == WindKind.Neutral;
            if ((kind != u.Before.WindKind && !needsDensity) || Partner(u, ModelQuantity.WindV, time, Match.SameRun) is not { } v)
            {
                continue;
            }

            var air = needsDensity ? AirOf(u, time) : null;
            if (needsDensity && air is null)
            {
                continue;
            }

            var factor = air is null ? 1 : Math.Sqrt(air.Value.Density(locator, time, point) / MoistAir.StandardDensity);
            var wind = u.HasMoved ? OfMovingNest(u, v, factor, time, point, interpolation, besideLand) : new WindVector(
                factor * u.Sample(locator, time, point, interpolation, besideLand),
                factor * v.Sample(locator, time, point, interpolation, besideLand));
            if (fields.DropIfDamaged(u) || fields.DropIfDamaged(v) || air?.DropIfDamaged(fields) == true)
            {
                _partners.Clear();
                return Sample(wanted, time, point, interpolation, besideLand);
            }

            if (!wind.IsMissing)
            {
                u.MarkUsed();
                v.MarkUsed();
                air?.MarkUsed();
                return (u.HasMoved ? wind : u.Before.Field!.ToTrueNorth(wind, point), kind);
            }
        }

        return (WindVector.Missing, default);
    }

    private static Match Compare(Bracket u, Bracket other)
    {
        var (ours, theirs) = (u.Before.Header, other.Before.Header);
        var model = theirs.Quantity == ModelQuantity.WindV ? ours.Model : u.Before.Producer;
        if (!u.HasRunsOf(other) || theirs.Model != model)
        {
            return Match.None;
        }

        // A staggered grid has the same spacing.
        return theirs.GridKey == ours.GridKey ? Match.SameGrid : theirs.SpacingKm == ours.SpacingKm ? Match.SameSpacing : Match.SameRun;
    }

    private static bool SharesFile(Bracket a, Bracket b) => a.Before.Header.File == b.Before.Header.File;

    /// <summary>Each step is turned to true north on its own grid.</summary>
    private WindVector OfMovingNest(
        Bracket u, Bracket v, double factor, DateTime time, GeoPoint point, Interpolation interpolation, bool besideLand)
    {
        WindVector At(FieldSlot east, FieldSlot north) =>
            east.Header.Valid == north.Header.Valid && east.Field is { } x && north.Field is { } y
                ? x.ToTrueNorth(
                    new(x.Sample(locator, point, interpolation, besideLand), y.Sample(locator, point, interpolation, besideLand)), point)
                : WindVector.Missing;

        var before = At(u.Before, v.Before);
        var after = At(u.After, v.After);
        return new(factor * u.Between(time, before.U, after.U), factor * u.Between(time, before.V, after.V));
    }

    private Bracket? Partner(Bracket u, ModelQuantity quantity, DateTime time, Match least)
    {
        var candidates = fields.Brackets(quantity, time);
        if (!_partners.TryGetValue((u, candidates), out var partner))
        {
            // A file with a u of its own keeps its other fields for that.
            var others = fields.Brackets(ModelQuantity.WindU, time).Where(other => !SharesFile(other, u) && other.IsOfSameRunAs(u));
            partner = candidates
                .Where(candidate => Compare(u, candidate) >= least && !others.Any(other => SharesFile(other, candidate)))
                .MaxBy(candidate => (
                    candidate.Before.Header.StatedModel == u.Before.Header.StatedModel,
                    Compare(u, candidate),
                    SharesFile(candidate, u),
                    candidate.After.Header.File == u.After.Header.File));
            _partners[(u, candidates)] = partner;
        }

        return partner;
    }

    private Air? AirOf(Bracket u, DateTime time) =>
        FirstOf(Pressures, u, time) is { } pressure
        && FirstOf(Temperatures, u, time) is { } temperature
        && FirstOf(Humidities, u, time) is { } humidity
            ? new(pressure, temperature, humidity)
            : null;

    // Some files name no more than their centre, and another spacing is then the only sign of another model.
    private Bracket? FirstOf(ModelQuantity[] quantities, Bracket u, DateTime time)
    {
        foreach (var quantity in quantities)
        {
            if (Partner(u, quantity, time, Match.SameSpacing) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The fields that give the density of the air.</summary>
    private readonly record struct Air(Bracket Pressure, Bracket Temperature, Bracket Humidity)
    {
        public double Density(Locator locator, DateTime time, GeoPoint point) => MoistAir.Density(
            Pressure.Sample(locator, time, point, Interpolation.Bilinear, skipMissing: true),
            Temperature.Sample(locator, time, point, Interpolation.Bilinear, skipMissing: true),
            Humidity.Before.Header.Quantity,
            Humidity.Sample(locator, time, point, Interpolation.Bilinear, skipMissing: true));

        public bool DropIfDamaged(FieldCatalogue fields) =>
            fields.DropIfDamaged(Pressure) || fields.DropIfDamaged(Temperature) || fields.DropIfDamaged(Humidity);

        public void MarkUsed()
        {
            Pressure.MarkUsed();
            Temperature.MarkUsed();
            Humidity.MarkUsed();
        }
    }
}
