using Windstream.Formats.NetCdf;
using Windstream.Science.Geography;

namespace Windstream.Formats.Spectra;

/// <summary>Model spectra in NetCDF: ERA5's and ECMWF's <c>d2fd</c> and WAVEWATCH III's <c>efth</c>, on a grid or at stations, with dimensions in any order.</summary>
public sealed class ModelSpectraNetCdf
{
    private const int ValuesInTile = 1 << 21, MostPoints = 1 << 23, MostTimes = 100_000;

    private readonly NetCdfVariable _spectra, _latitude, _longitude, _time;
    private readonly ModelSpectraAxes _axes;
    private readonly int _frequencyAxis, _directionAxis, _timeAxis;

    /// <summary>The dimensions that number the points, the slowest first.</summary>
    private readonly int[] _pointAxes;

    /// <exception cref="BadInputException">The spectra are incomplete, or their axes cannot be understood.</exception>
    public ModelSpectraNetCdf(NetCdfFile file)
    {
        _spectra = Find(file) ?? throw new BadInputException("the file has no variable of wave spectra");
        (_frequencyAxis, _directionAxis) = (AxisNamed("freq"), AxisNamed("dir"));
        _axes = ModelSpectraAxes.Read(_spectra, file.Require(_spectra.Dimensions[_frequencyAxis].Name), file.Require(_spectra.Dimensions[_directionAxis].Name));
        (_latitude, _longitude, _time) = (Either("latitude", "lat"), Either("longitude", "lon"), Either("valid_time", "time"));
        _timeAxis = _time.Dimensions is [var along] ? AxesOf([along])[0] : -1;
        _pointAxes = [.. AxesOf(_latitude.Dimensions).Union(AxesOf(_longitude.Dimensions)).Except([_timeAxis]).Order()];
        var others = Enumerable.Range(0, _spectra.Dimensions.Count).Except([_frequencyAxis, _directionAxis, _timeAxis, .. _pointAxes]);
        if (others.Select(axis => _spectra.Dimensions[axis]).FirstOrDefault(dimension => dimension.Length != 1) is { Name: { } name })
        {
            throw new BadInputException($"{_spectra.Name} has the dimension {name}; choose one of its values");
        }

        if (_pointAxes.Aggregate(1.0, (product, axis) => product * _spectra.Shape[axis]) > MostPoints || _time.Length > (_timeAxis < 0 ? 1 : MostTimes))
        {
            throw new BadInputException($"{_spectra.Name} has more than {MostPoints} points, or more than one axis of {MostTimes} times");
        }

        NetCdfVariable Either(string first, string second) => file.Find(first) ?? file.Require(second);
    }

    public long ValueCount => _spectra.Length;

    public static NetCdfVariable? Find(NetCdfFile file) => file.Variables.FirstOrDefault(variable =>
        ModelSpectraAxes.IsEcmwf(variable) || variable.Name == "efth");

    public IEnumerable<ModelSpectraTile> Tiles()
    {
        var shape = _spectra.Shape;
        var tileShape = shape.Select((length, axis) => axis == _frequencyAxis || axis == _directionAxis ? length : 1).ToArray();
        var room = ValuesInTile / (shape[_frequencyAxis] * shape[_directionAxis]);
        foreach (var (index, axis) in _pointAxes.Index())
        {
            // About as long as wide, so that a satellite's track crosses few tiles.
            tileShape[axis] = Math.Clamp((int)Math.Pow(room, 1.0 / (_pointAxes.Length - index)), 1, Math.Max(1, shape[axis]));
            room /= tileShape[axis];
        }

        // A worker walks the tiles again for each one that it fetches, so positions that stay are read once.
        var moves = AxesOf(_latitude.Dimensions).Contains(_timeAxis) || AxesOf(_longitude.Dimensions).Contains(_timeAxis);
        var corners = Indices(Array.ConvertAll(_pointAxes, axis => (shape[axis] + tileShape[axis] - 1) / tileShape[axis])).ToArray();
        var known = new ModelSpectraTile?[corners.Length];
        foreach (var (step, time) in _time.ReadTimes().Index())
        {
            var valid = time ?? throw new BadInputException($"value {step + 1} of {_time.Name} is missing");
            foreach (var (index, corner) in corners.Index())
            {
                int[] start = [.. shape.Select((_, axis) =>
                    axis == _timeAxis ? step : Array.IndexOf(_pointAxes, axis) is >= 0 and var at ? corner[at] * tileShape[axis] : 0)];
                int[] count = [.. shape.Select((length, axis) => Math.Min(tileShape[axis], length - start[axis]))];
                yield return known[index] = known[index] is { } before && !moves
                    ? before with { Time = valid, Decode = () => Read(start, count) }
                    : new(valid, _axes.Frequencies, _axes.Directions, Positions(start, count), () => Read(start, count));
            }
        }
    }

    private static IEnumerable<int[]> Indices(int[] lengths) => lengths.Aggregate(
        (IEnumerable<int[]>)[[]], (heads, length) => heads.SelectMany(head => Enumerable.Range(0, length).Select(index => (int[])[.. head, index])));

    /// <summary>How far apart the values lie along each of the spectra's dimensions, in a slice of a variable that has some of them.</summary>
    private static int[] Strides(int[] axes, int[] count)
    {
        var strides = new int[count.Length];
        for (int index = axes.Length - 1, stride = 1; index >= 0; stride *= count[axes[index--]])
        {
            strides[axes[index]] = stride;
        }

        return strides;
    }

    private int AxisNamed(string start) =>
        _spectra.Dimensions.ToList().FindIndex(dimension => dimension.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase)) is >= 0 and var axis
            ? axis
            : throw new BadInputException($"the spectra are incomplete: {_spectra.Name} has no dimension whose name begins with '{start}'");

    private int[] AxesOf(IReadOnlyList<NetCdfDimension> dimensions) => [.. dimensions.Select(dimension =>
        _spectra.Dimensions.ToList().IndexOf(dimension) is >= 0 and var axis ? axis : throw new BadInputException($"{_spectra.Name} lacks the dimension {dimension.Name}"))];

    /// <summary>Where each point of a tile lies in a slice with these strides.</summary>
    private int[] Offsets(int[] strides, int[] count) => [.. _pointAxes.Aggregate(
        (IEnumerable<int>)[0], (heads, axis) => heads.SelectMany(head => Enumerable.Range(0, count[axis]).Select(index => head + index * strides[axis])))];

    private GeoPoint[] Positions(int[] start, int[] count)
    {
        return [.. Coordinates(_latitude).Zip(Coordinates(_longitude), (latitude, longitude) => new GeoPoint(latitude, longitude))];

        double[] Coordinates(NetCdfVariable variable)
        {
            var axes = AxesOf(variable.Dimensions);
            var values = variable.ReadDoubles(Array.ConvertAll(axes, axis => start[axis]), Array.ConvertAll(axes, axis => count[axis]));
            return Array.ConvertAll(Offsets(Strides(axes, count), count), offset => values[offset]);
        }
    }

    private float[]?[] Read(int[] start, int[] count)
    {
        var (values, strides) = (_spectra.ReadDoubles(start, count), Strides([.. Enumerable.Range(0, count.Length)], count));
        return Array.ConvertAll(Offsets(strides, count), offset =>
        {
            var (density, atSea) = (new float[_axes.Rings.Length * _axes.Places.Length], false);
            for (var frequency = 0; frequency < _axes.Rings.Length; frequency++)
            {
                for (var direction = 0; direction < _axes.Places.Length; direction++)
                {
                    var value = values[offset + frequency * strides[_frequencyAxis] + direction * strides[_directionAxis]];
                    density[_axes.Rings[frequency] * _axes.Places.Length + _axes.Places[direction]] = _axes.ToDensity(value);
                    atSea |= !double.IsNaN(value);
                }
            }

            return atSea ? density : null;
        });
    }
}
