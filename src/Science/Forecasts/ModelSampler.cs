using Windstream.Science.Forecasts.Grids;
using Windstream.Science.Geography;
using Windstream.Science.Swaths;

namespace Windstream.Science.Forecasts;

/// <summary>
/// Gives model values at a time and place from the newest run that covers them, linear in time, or NaN where none does.
/// Fields are loaded when they are first needed. One thread uses it at a time: make one for each job.
/// </summary>
public sealed class ModelSampler
{
    private readonly FieldCatalogue _fields;
    private readonly WindSampler _winds;
    private readonly SeaSampler _sea;
    private readonly Locator _locator = new();

    public ModelSampler(IEnumerable<FieldSource> sources)
    {
        _fields = new(sources);
        _winds = new(_fields, _locator);
        _sea = new(_fields, _locator);
    }

    /// <summary>Has no fields. Threads may share it.</summary>
    public static ModelSampler Empty { get; } = new([]);

    public bool IsEmpty => _fields.IsEmpty;

    /// <summary>The fields that have given a value so far, in an order that depends only on what they are.</summary>
    public IReadOnlyList<FieldSource> Used =>
    [
        .. _fields.Used.Select(slot => slot.Chosen!)
            .OrderBy(source => (source.Header.Quantity, source.Header.Valid, source.Header.Run))
            .ThenBy(source => source.Source, StringComparer.Ordinal)
            .ThenBy(source => source.Header.Model, StringComparer.Ordinal),
    ];

    /// <summary>Each used field, with any field of another file that has other values for the same model, run and time.</summary>
    public IReadOnlyList<(FieldSource Used, FieldSource Rival)> Rivals =>
        [.. _fields.Used.SelectMany(used => _fields.RivalsOf(used).Select(rival => (used.Chosen!, rival.Chosen!)))];

    /// <summary>The used winds that their own file holds twice, with different values.</summary>
    public IReadOnlyList<FieldSource> AmbiguousWinds =>
        [.. _fields.Used.Where(used => used.IsAmbiguous && used.Header.Quantity.IsWind()).Select(used => used.Chosen!)];

    /// <summary>Why there is no wind for observations at a time and place, as a clause for the user. Null without any wind field.</summary>
    public string? WhyNoWind(DateTime time, GeoPoint point) => WindGaps.Explain(_fields, time, point);

    /// <summary>How far from a time a field can lie and still be used for it. A mask has no such limit.</summary>
    public static TimeSpan Reach(ModelQuantity quantity) => quantity.IsSlow() ? 2 * Timeline.SlowReach : Timeline.LongestStepInRun;

    /// <summary>Whether there is any field of it, whatever it covers.</summary>
    public bool Has(ModelQuantity quantity) => _fields.Has(quantity);

    /// <summary>Whether a place lies on the grid of a field for that time, with a value there or not. Null without such a field.</summary>
    public bool? Covers(ModelQuantity quantity, DateTime time, GeoPoint point)
    {
        bool? covered = null;
        foreach (var bracket in _fields.Brackets(quantity, time))
        {
            if (covered != true && bracket.Before.Field is { } field)
            {
                covered = field.Grid.TryLocate(point, out _);
            }
        }

        return covered;
    }

    /// <param name="besideLand">
    /// Use those of the four points around that have a value, as for a coastal station. Otherwise a missing point gives NaN,
    /// except in sea surface temperature and ice, which always do this.
    /// </param>
    public double Sample(ModelQuantity quantity, DateTime time, GeoPoint point, Interpolation interpolation, bool besideLand = false)
    {
        if (quantity is ModelQuantity.WindU or ModelQuantity.WindV
            && Wind(time, point, interpolation, besideLand) is { IsMissing: false } wind)
        {
            return quantity == ModelQuantity.WindU ? wind.U : wind.V;
        }

        foreach (var bracket in _fields.Brackets(quantity, time))
        {
            var value = bracket.Sample(_locator, time, point, interpolation, besideLand || quantity.IsSlow());
            if (_fields.DropIfDamaged(bracket))
            {
                return Sample(quantity, time, point, interpolation, besideLand);
            }

            if (!double.IsNaN(value) && !bracket.Before.Field!.IsGridRelative)
            {
                bracket.MarkUsed();
                return value;
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// Both components come from one run of one model, though their grids may differ. Of a run's kinds of wind, the real one is first.
    /// </summary>
    public WindVector Wind(DateTime time, GeoPoint point, Interpolation interpolation = Interpolation.Bilinear, bool besideLand = false) =>
        _winds.Sample(wanted: null, time, point, interpolation, besideLand).Wind;

    /// <summary>
    /// The wind of the first kind that the fields give. A wave model's winds stop at its coast, so those beside land count.
    /// </summary>
    /// <param name="kinds">In order of preference. With none, the wind is that of <see cref="Wind"/>.</param>
    public (WindVector Wind, WindKind Kind) Background(ReadOnlySpan<WindKind> kinds, DateTime time, GeoPoint point)
    {
        if (kinds.IsEmpty)
        {
            return _winds.Sample(wanted: null, time, point, Interpolation.Bilinear, besideLand: true);
        }

        foreach (var kind in kinds)
        {
            var found = _winds.Sample(kind, time, point, Interpolation.Bilinear, besideLand: true);
            if (!found.Wind.IsMissing)
            {
                return found;
            }
        }

        return (WindVector.Missing, default);
    }

    /// <summary>The weighted mean of the finest land-sea mask within 80 km.</summary>
    public double LandFraction(DateTime time, GeoPoint point) => Land(time, point, 0, static (land, place, _) => land.At(place));

    /// <summary>
    /// The surroundings by KNMI's rules for ERS, bilinear in space. <see cref="SurroundingsSampler"/> suits them to the instrument.
    /// </summary>
    public Surroundings Surroundings(DateTime time, GeoPoint point) => IsEmpty ? Swaths.Surroundings.Unknown : new(
        Wind(time, point, Interpolation.Bilinear, besideLand: true),
        Sample(ModelQuantity.SeaSurfaceTemperature, time, point, Interpolation.Bilinear),
        Sample(ModelQuantity.IceFraction, time, point, Interpolation.Bilinear),
        LandFraction(time, point));

    /// <summary>Sea temperature or ice, from sea points only.</summary>
    internal double SampleSea(ModelQuantity quantity, DateTime time, GeoPoint point) => _sea.Sample(quantity, time, point);

    /// <summary>A measure of land in a footprint, from the finest mask that covers the place.</summary>
    internal double Land(DateTime time, GeoPoint point, double footprintKm, Func<LandFraction, GeoPoint, double, double> measure)
    {
        foreach (var bracket in _fields.Brackets(ModelQuantity.LandSeaMask, time))
        {
            var fraction = bracket.Before.Field is { } mask ? measure(mask.Land, point, footprintKm) : double.NaN;
            if (_fields.DropIfDamaged(bracket))
            {
                return Land(time, point, footprintKm, measure);
            }

            if (!double.IsNaN(fraction))
            {
                bracket.MarkUsed();
                return fraction;
            }
        }

        return double.NaN;
    }
}
