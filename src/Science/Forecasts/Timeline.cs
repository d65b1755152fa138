namespace Windstream.Science.Forecasts;

/// <summary>The fields of one quantity, and which of them may stand for a time, the best first.</summary>
internal sealed class Timeline
{
    // A nest that follows a storm keeps its spacing, but for the change of a map's scale.
    private const double NestSpacingRatio = 1.2;

    private readonly ModelQuantity _quantity;
    private readonly FieldSlot[] _slots;
    private readonly FieldSlot[][] _series;
    private readonly DateTime[] _times;

    // The answer changes only at the time of a field. Entry 2i + 1 is for time i itself, and entry 2i for the stretch before it.
    private readonly Bracket[]?[] _answers;

    // All nodes of a row ask for the same time.
    private (DateTime Time, Bracket[]? Answer) _latest;

    public Timeline(ModelQuantity quantity, IEnumerable<FieldSlot> slots)
    {
        _quantity = quantity;
        _slots =
        [
            .. slots.OrderBy(slot => slot.Header.SpacingKm)
                .ThenBy(slot => slot.Header.Model, StringComparer.Ordinal)
                .ThenBy(slot => slot.Header.GridKey, StringComparer.Ordinal)
                .ThenBy(slot => slot.Header.StatedModel, StringComparer.Ordinal)
                .ThenBy(slot => slot.Header.File, StringComparer.Ordinal)
                .ThenBy(slot => slot.Header.Place),
        ];
        var series = _slots.GroupBy(slot => (slot.Header.SpacingKm, slot.Header.Model, slot.Header.GridKey));
        _series = [.. series.Select(InOrderOfTime)];
        _times = [.. _slots.Select(slot => IsMask ? slot.Header.Run : slot.Header.Valid).Distinct().Order()];
        _answers = new Bracket[]?[2 * _times.Length + 1];
    }

    /// <summary>How long sea surface temperature and ice stand for themselves, before and after their time.</summary>
    public static TimeSpan SlowReach { get; } = TimeSpan.FromDays(3);

    public static TimeSpan LongestStepInRun { get; } = TimeSpan.FromHours(24);

    public static TimeSpan LongestStepBetweenRuns { get; } = TimeSpan.FromHours(12);

    private bool IsMask => _quantity == ModelQuantity.LandSeaMask;

    public Bracket[] At(DateTime time)
    {
        if (_latest.Answer is null || _latest.Time != time)
        {
            var found = _times.AsSpan().BinarySearch(time);
            _latest = (time, _answers[found >= 0 ? 2 * found + 1 : 2 * ~found] ??= InUsersOrder(IsMask ? Masks(time) : Choose(time)));
        }

        return _latest.Answer;
    }

    // All sorts here are stable, so each keeps the order of those before it among equals.
    private static Bracket[] InUsersOrder(IEnumerable<Bracket> brackets) => [.. brackets.OrderBy(bracket => bracket.Before.Header.Rank)];

    private static FieldSlot[] InOrderOfTime(IEnumerable<FieldSlot> slots) =>
        [.. slots.OrderBy(slot => slot.Header.Valid).ThenByDescending(slot => slot.Header.Run)];

    // The slots are in the order of valid time, with the newest run first among equals.
    private static (FieldSlot? Before, FieldSlot? After) Around(IEnumerable<FieldSlot> slots, DateTime time) =>
        (slots.Where(slot => slot.Header.Valid <= time).MaxBy(slot => slot.Header.Valid), slots.FirstOrDefault(
            slot => slot.Header.Valid >= time));

    /// <summary>
    /// The sets of fields that may be joined in time, the surest first. Files that share a user's name may state different models.
    /// Two files with a field for the same time may be of different models even if they do not say so.
    /// </summary>
    private static IEnumerable<IEnumerable<FieldSlot>> Families(IEnumerable<FieldSlot> slots)
    {
        foreach (var stated in slots.GroupBy(slot => slot.Header.StatedModel))
        {
            var hasRivals = stated.CountBy(slot => (slot.Header.Run, slot.Header.Valid)).Any(same => same.Value > 1);
            foreach (var file in hasRivals ? stated.GroupBy(slot => slot.Header.File) : [])
            {
                yield return file;
            }

            yield return stated;
        }

        yield return slots;
    }

    private IEnumerable<Bracket> Choose(DateTime time)
    {
        var runs = _series.SelectMany(series => series.GroupBy(slot => slot.Header.Run));
        var withinRuns = Join(runs.SelectMany(Families), time, LongestStepInRun).ToList();
        var betweenRuns = Join(_series.SelectMany(Families), time, LongestStepBetweenRuns);
        var held = _series.Select(series => Around(series, time))
            .SelectMany(pair => new[] { pair.Before, pair.After }.OfType<FieldSlot>())
            .Where(_ => _quantity.IsSlow())
            .Select(slot => new Bracket(slot, slot, SlowReach));
        return NewestFirst(withinRuns.Concat(MovingNests(time))).Concat(NewestFirst(betweenRuns)).Concat(held).Distinct();
    }

    private static IEnumerable<Bracket> NewestFirst(IEnumerable<Bracket> brackets) => brackets
        .OrderByDescending(bracket => bracket.Before.Header.Run)
        .ThenBy(bracket => bracket.Before.Header.SpacingKm)
        .ThenBy(bracket => bracket.Before.Header.Place);

    private IEnumerable<Bracket> Join(IEnumerable<IEnumerable<FieldSlot>> groups, DateTime time, TimeSpan longestStep) =>
        from slots in groups
        let pair = Around(slots, time)
        where pair.After?.Header.Valid - pair.Before?.Header.Valid <= (_quantity.IsSlow() ? 2 * SlowReach : longestStep)
        select new Bracket(pair.Before!, pair.After!);

    /// <summary>Steps of one run whose grid has moved between them.</summary>
    private IEnumerable<Bracket> MovingNests(DateTime time)
    {
        var runs = _slots.GroupBy(slot => (slot.Header.Model, slot.Header.StatedModel, slot.Header.Run));
        return from bracket in Join(runs.Select(InOrderOfTime), time, LongestStepInRun)
               let ratio = bracket.Before.Header.SpacingKm / bracket.After.Header.SpacingKm
               where bracket.HasMoved && ratio is < NestSpacingRatio and > 1 / NestSpacingRatio
               select bracket;
    }

    // A mask holds at any time. Of several on one grid, that of the latest run so far is taken, as models change their coasts.
    private IEnumerable<Bracket> Masks(DateTime time) => _series
        .Select(series => series.Where(slot => slot.Header.Run <= time).MaxBy(slot => slot.Header.Run)
            ?? series.MinBy(slot => slot.Header.Run)!)
        .OrderBy(slot => slot.Header.SpacingKm)
        .ThenBy(slot => slot.Header.Run > time)
        .ThenBy(slot => (slot.Header.Run - time).Duration())
        .Select(slot => new Bracket(slot, slot, TimeSpan.MaxValue));
}
