using Windstream.Formats.NetCdf;

namespace Windstream.Formats.Forecasts;

/// <summary>The valid time and the run of each grid of a variable: from one time axis, or from a reference time and a step.</summary>
internal sealed class NetCdfTimes
{
    private readonly NetCdfVariable _variable;
    private readonly NetCdfVariable? _valid;
    private readonly NetCdfVariable? _run;
    private readonly NetCdfVariable? _step;
    private readonly DateTime? _statedRun;
    private readonly Dictionary<NetCdfVariable, string[]> _texts = [];

    public NetCdfTimes(NetCdfFile file, NetCdfVariable variable)
    {
        // The variable's own coordinates come before a lone time that belongs to another variable.
        var named = variable.Attributes.Text("coordinates")?.Split(' ') ?? [];
        var coordinates = file.Variables
            .Where(other => Axes(other).Count < variable.Dimensions.Count
                && Axes(other).TrueForAll(dimension => dimension.Length == 1 || variable.Dimensions.Contains(dimension)))
            .OrderByDescending(other => named.Contains(other.Name) || IsAxisOf(variable, other))
            .ThenByDescending(other => IsAxisOf(variable, other) || other.Name == "time")
            .ToList();
        var times = coordinates.FindAll(TimeNames.IsTime);
        _variable = variable;
        _run = times.Find(TimeNames.IsRun);
        _valid = times.Find(TimeNames.IsSurelyValid) ?? times.Find(time => !TimeNames.IsRun(time));
        _step = coordinates.Find(other => TimeNames.IsStep(other, IsAxisOf(variable, other)));
        _statedRun = _run is null ? TimeNames.StatedRun(file, variable, _valid) : null;
        if (_run is null && _valid is not null && _step is not null && StartsRun(_valid, _step))
        {
            _run = _valid;
            _valid = null;
        }

        if (!HasTime)
        {
            // Reading it then says what is wrong with its units.
            _valid = coordinates.Find(other => other is { Name: "time", IsText: false });
        }
    }

    public bool HasTime => _valid is not null || _run is not null || (_statedRun is not null && _step is not null);

    public bool NamesRun => _run is not null || _step is not null || _statedRun is not null;

    public IEnumerable<NetCdfVariable> Coordinates => new[] { _valid, _run, _step }.OfType<NetCdfVariable>();

    /// <summary>Whether time runs along one of the variable's dimensions.</summary>
    public bool RunsAlong(NetCdfDimension dimension) => Coordinates.Any(time => Axes(time).Contains(dimension));

    /// <param name="position">An index for each dimension of the variable.</param>
    public (DateTime Run, DateTime Valid) At(int[] position)
    {
        var valid = Time(_valid, position);
        var run = Time(_run, position) ?? (valid is null || (_step is null && _statedRun <= valid) ? _statedRun : null);
        var seconds = _step is null ? 0 : _step.ReadBeside(_variable, position, _ => false)[0] * TimeNames.SecondsPer(_step);
        var step = Math.Abs(seconds) < 1e8
            ? TimeSpan.FromSeconds(Math.Round(seconds))
            : throw new BadInputException($"{_step?.Name} is missing or cannot be true");
        return (run ?? Shift(valid!.Value, -step), valid ?? Shift(run!.Value, step));
    }

    /// <summary>The dimensions, without that of the characters of a text.</summary>
    private static List<NetCdfDimension> Axes(NetCdfVariable variable) =>
        [.. variable.Dimensions.SkipLast(variable.Type == NetCdfType.Char ? 1 : 0)];

    private static bool IsAxisOf(NetCdfVariable variable, NetCdfVariable other) =>
        variable.Dimensions.Any(dimension => dimension.Name == other.Name);

    // Times stored as fractions of a day fall a little beside the second.
    private static DateTime ToSecond(DateTime time) =>
        Shift(time, TimeSpan.FromTicks(-(long)Math.IEEERemainder(time.Ticks % TimeSpan.TicksPerSecond, TimeSpan.TicksPerSecond)));

    private static DateTime Shift(DateTime time, TimeSpan by) =>
        new(Math.Clamp(time.Ticks + by.Ticks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc);

    /// <summary>
    /// A time that does not vary with the step is the start of the run. Beside a single step, it may instead say that it is the valid
    /// time, as in CF files that have lost their reference time.
    /// </summary>
    private bool StartsRun(NetCdfVariable time, NetCdfVariable step)
    {
        var ownAxes = step.Dimensions.Where(dimension => !Axes(time).Contains(dimension)).ToList();
        if (ownAxes.Exists(dimension => dimension.Length > 1))
        {
            return true;
        }

        var isAxis = ownAxes.Exists(_variable.Dimensions.Contains);
        return !TimeNames.IsSurelyValid(time) && (isAxis || (step.Dimensions.Count == ownAxes.Count && time.StandardName != "time"));
    }

    private DateTime? Time(NetCdfVariable? time, int[] position)
    {
        if (time is null)
        {
            return null;
        }

        var start = time.StartBeside(_variable, position);
        if (!time.IsText)
        {
            var exact = time.ReadTimes(start, [.. start.Select(_ => 1)])[0];
            return ToSecond(exact ?? throw new BadInputException($"{time.Name} is missing"));
        }

        _texts[time] = _texts.GetValueOrDefault(time) ?? time.ReadStrings();
        var index = Axes(time).Index().Aggregate(0, (sum, axis) => sum * axis.Item.Length + start[axis.Index]);
        var text = _texts[time].ElementAtOrDefault(index);
        return TimeNames.Parse(text) ?? throw new BadInputException($"'{text}' in {time.Name} is not a time such as 2024-01-31_12:00:00");
    }
}
