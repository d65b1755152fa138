using System.Globalization;
using Windstream.Formats;
using Windstream.Formats.Text;
using Windstream.Science;
using Windstream.Science.Swaths;
using Windstream.Science.Winds;

namespace Windstream.Chains.Winds.Tables;

/// <summary>
/// Offsets in dB by cell and beam, from a text table with the columns cell, fore_db, mid_db and aft_db. The optional columns
/// satellite, instrument and spacing_km limit a row to some streams; the most specific row for a cell wins.
/// The optional column model_function names the function that the offsets were made for.
/// </summary>
internal sealed class CalibrationTable
{
    public const int LargestFile = 1 << 20;

    private const int ErsCells = 19;
    private const int CoarseCells = 42;
    private const int FineCells = 82;
    private const int MaxOffsetDb = 10;
    private readonly List<Row> _rows = [];

    /// <summary>Empty where the rows name none.</summary>
    private readonly Dictionary<Scope, string> _functions = [];

    /// <exception cref="BadInputException">A column is missing, or a row cannot be true.</exception>
    public CalibrationTable(ReadOnlySpan<byte> content, TextOptions options)
    {
        var table = TextTable.Read(content, options);
        double[] Required(string name) => table.Numbers(table.Require(name));
        string[] Optional(string name) => table.Find(name) is { } column ? table.Texts(column) : [.. Enumerable.Repeat("", table.RowCount)];

        var cells = Required("cell");
        var fore = Required("fore_db");
        var mid = Required("mid_db");
        var aft = Required("aft_db");
        var satellites = Optional("satellite");
        var instruments = Optional("instrument");
        var spacings = table.Numbers(table.Find("spacing_km", "spacing"));
        var functions = Optional("model_function");
        var seen = new HashSet<(Scope, int)>();
        for (var i = 0; i < table.RowCount; i++)
        {
            bool? isFine = double.IsNaN(spacings[i]) ? null : spacings[i] < 25;
            var scope = new Scope(SatelliteOf(satellites[i]), InstrumentOf(instruments[i]), isFine);
            var fault = FaultOfScope(scope, satellites[i], instruments[i], spacings[i])
                ?? FaultOfValues(cells[i], scope.LastCell, [fore[i], mid[i], aft[i]])
                ?? FaultOfFunction(scope, ModelFunctionNames.Normalise(functions[i]));
            if (fault is null && !seen.Add((scope, (int)cells[i])))
            {
                fault = $"cell {(int)cells[i]} is given twice";
            }

            if (fault is not null)
            {
                table.Fault(i, fault);
            }

            _functions[scope] = ModelFunctionNames.Normalise(functions[i]);
            _rows.Add(new(scope, (int)cells[i], ((float)fore[i], (float)mid[i], (float)aft[i])));
        }

        if (_rows.Count == 0)
        {
            throw new BadInputException("the table has no rows");
        }
    }

    public IEnumerable<string> NamedFunctions => _functions.Values.Where(name => name.Length > 0).Distinct();

    /// <summary>The function that the stream's offsets were made for. Empty if they name none, and null if it has no offsets.</summary>
    public string? FunctionFor(SwathStream stream) =>
        For(stream) is null ? null : _functions.First(entry => entry.Key.Covers(stream)).Value;

    /// <summary>Null if no row is for this stream.</summary>
    public Calibration? For(SwathStream stream)
    {
        var offsets = new Dictionary<int, (float, float, float)>();
        var leastSpecificFirst = _rows.Where(row => row.Scope.Covers(stream))
            .GroupBy(row => row.Scope)
            .OrderBy(group => group.Key.Specificity);
        foreach (var group in leastSpecificFirst)
        {
            var given = group.ToDictionary(row => row.Cell, row => row.Offsets);
            var isFine = group.Key.IsFine ?? given.Keys.Max() > CoarseCells;
            var cellsInTable = isFine ? FineCells : CoarseCells;
            for (var cell = 1; cell <= stream.CellsPerRow; cell++)
            {
                var (left, right) = stream.Instrument == Scatterometer.Ers
                    ? (cell, cell)
                    : CellsAround(cell, stream.CellsPerRow, cellsInTable);
                if (given.TryGetValue(left, out var a) && given.TryGetValue(right, out var b))
                {
                    offsets[cell] = ((a.Fore + b.Fore) / 2, (a.Mid + b.Mid) / 2, (a.Aft + b.Aft) / 2);
                }
            }
        }

        return offsets.Count > 0 ? new(offsets) : null;
    }

    private static string? FaultOfScope(Scope scope, string satellite, string instrument, double spacingKm)
    {
        if (satellite.Length > 0 && scope.Satellite is null)
        {
            return "the satellite is neither a name such as metopb nor a BUFR number";
        }

        if (instrument.Length > 0 && scope.Instrument is null)
        {
            return "the instrument is neither ascat nor ers";
        }

        return spacingKm is double.NaN or 12.5 or 25 ? null : "spacing_km is neither 12.5 nor 25";
    }

    private static string? FaultOfValues(double cell, int lastCell, double[] offsets)
    {
        if (!double.IsInteger(cell) || cell < 1 || cell > lastCell)
        {
            return $"the cell is no whole number from 1 to {lastCell}";
        }

        return offsets.All(offset => Math.Abs(offset) <= MaxOffsetDb) ? null : $"an offset is missing or beyond {MaxOffsetDb} dB";
    }

    /// <summary>ASCAT's two grids span the same swaths, so a table for one also serves the other.</summary>
    private static (int Left, int Right) CellsAround(int cell, int cellsPerRow, int cellsInTable)
    {
        var (side, index) = Math.DivRem(cell - 1, cellsPerRow / 2);
        var place = 1 + side * cellsInTable / 2 + index * (cellsInTable / 2 - 1.0) / (cellsPerRow / 2 - 1);
        return ((int)Math.Floor(place), (int)Math.Ceiling(place));
    }

    private static int? SatelliteOf(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return Satellites.Identifier(text);
    }

    private static Scatterometer? InstrumentOf(string text) => text.ToLowerInvariant() switch
    {
        "ascat" => Scatterometer.Ascat,
        "ers" or "ami" or "scatt" => Scatterometer.Ers,
        _ => null,
    };

    private string? FaultOfFunction(Scope scope, string function)
    {
        if (function.Length > 0 && !ModelFunctionNames.IsKnown(function))
        {
            return $"the model function is not {ModelFunctionNames.BuiltInList}, cmod7, or a table's name as products give it";
        }

        return _functions.Any(entry => entry.Key.Overlaps(scope) && entry.Value != function)
            ? "its model function differs from that of an earlier row for the same satellite, instrument and spacing"
            : null;
    }

    /// <summary>The streams that a row applies to. A null member matches any.</summary>
    private readonly record struct Scope(int? Satellite, Scatterometer? Instrument, bool? IsFine)
    {
        public int Specificity => (Satellite is null ? 0 : 4) + (Instrument is null ? 0 : 2) + (IsFine is null ? 0 : 1);

        public int LastCell => this switch
        {
            { Instrument: Scatterometer.Ers } => ErsCells,
            { IsFine: false } => CoarseCells,
            _ => FineCells,
        };

        public bool Overlaps(Scope other) =>
            (Satellite is null || other.Satellite is null || Satellite == other.Satellite)
            && (Instrument is null || other.Instrument is null || Instrument == other.Instrument)
            && (IsFine is null || other.IsFine is null || IsFine == other.IsFine);

        public bool Covers(SwathStream stream) =>
            (Satellite is null || Satellite == stream.Satellite) && (Instrument is null || Instrument == stream.Instrument)
            && (IsFine is null || IsFine == stream.CellSpacingKm < 25);
    }

    private sealed record Row(Scope Scope, int Cell, (float Fore, float Mid, float Aft) Offsets);
}
