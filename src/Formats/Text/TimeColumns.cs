using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>Finds the time of each row: in one column, in a date and a clock column, or in a column for each part.</summary>
public static partial class TimeColumns
{
    private static readonly string[] WholeNames =
        ["time", "datetime", "timestamp", "time_utc", "utc", "datetime_utc", "valid_time", "obs_time", "observation_time", "date", "date_utc"];

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc);

    public static bool HasTimes(this TextTable table) => table.Has(WholeNames) || Parts(table) is not null;

    /// <summary>UTC. Null where the time is missing, or the row has a fault.</summary>
    /// <exception cref="BadInputException">There is no time column, or its dates can be read in two ways.</exception>
    public static DateTime?[] Times(this TextTable table)
    {
        if (table.Find("date", "date_utc") is { } date && table.Find("time", "time_utc", "utc", "clock", "hour") is { } clock)
        {
            var (dates, clocks) = (table.Texts(date), table.Texts(clock));
            if (!clocks.Any(TextTimes.HasClock))
            {
                return Read(table, clock, [.. dates.Zip(clocks, (day, time) => day.Length == 0 || time.Length == 0 ? "" : $"{day} {time}")]);
            }
        }

        var whole = table.Find(WholeNames);
        return Parts(table) is { } parts && (whole is null || parts[3] is not null) ? FromParts(table, parts)
            : table.Times(whole ?? table.Require("time"));
    }

    public static DateTime?[] Times(this TextTable table, TextColumn column) => Read(table, column, table.Texts(column));

    private static DateTime?[] Read(TextTable table, TextColumn column, string[] cells)
    {
        if (LocalZone().IsMatch(column.Unit))
        {
            throw new BadInputException($"column '{column.Title}' is in '{column.Unit}'; give the times in UTC, or each with its offset");
        }

        var parse = Counted(column, cells) ?? Spelled(table, cells);
        var times = Array.ConvertAll(cells, cell => cell.Length == 0 ? null : parse(cell));
        foreach (var row in Enumerable.Range(0, cells.Length).Where(row => times[row] is null && cells[row].Length > 0))
        {
            table.Fault(row, $"'{TextTable.Shorten(cells[row])}' in column '{column.Title}' is not a time such as 2024-01-31T12:00:00Z");
        }

        return times;
    }

    /// <summary>Times that count from an epoch: the one in the unit, that of spreadsheets, or 1970.</summary>
    private static Func<string, DateTime?>? Counted(TextColumn column, string[] cells)
    {
        static double Count(string cell) => TextNumbers.Parse(cell, DecimalMark.Point)
            ?? TextNumbers.Parse(cell, DecimalMark.Comma) ?? double.NaN;
        if (Since().Match(column.Unit) is { Success: true } since && TextTimes.Parse(since.Groups[2].Value, DateOrder.YearFirst) is { } epoch)
        {
            var seconds = char.ToLowerInvariant(since.Groups[1].Value[0]) switch { 'd' => 86400, 'h' => 3600, 'm' => 60, _ => 1 };
            return cell => TextTimes.After(epoch, Count(cell) * seconds);
        }

        // 2017102601 is an hour of 2017, not a second of 2033, if the whole column reads that way.
        var sample = cells.Where(cell => cell.Length > 0).Take(100).ToList();
        return 2 * sample.Count(cell => TextTimes.Parse(cell, DateOrder.YearFirst) is null && Count(cell) > 0) <= sample.Count ? null
            : cell => Count(cell) switch
            {
                > 25_000 and < 80_000 and var days => TextTimes.After(SpreadsheetEpoch, Math.Round(days * 86400, 2)),
                > 1e8 and < 4e9 and var seconds => TextTimes.After(DateTime.UnixEpoch, seconds),
                > 1e11 and < 4e12 and var milliseconds => TextTimes.After(DateTime.UnixEpoch, milliseconds / 1000),
                _ => null,
            };
    }

    private static Func<string, DateTime?> Spelled(TextTable table, string[] cells)
    {
        var order = table.Options.DateOrder == DateOrder.Auto ? OrderOf(table, cells) : table.Options.DateOrder;
        return cell => TextTimes.Parse(cell, order);
    }

    /// <summary>The order in which most cells are dates. Two orders that do equally well must agree.</summary>
    private static DateOrder OrderOf(TextTable table, string[] cells)
    {
        var open = Enumerable.Range(0, cells.Length).Where(row => OpenDate().IsMatch(cells[row])).ToList();

        // Dots are written only after the day, and a short year comes first only before hyphens.
        DateOrder[] candidates = open.Count == 0 || cells[open[0]].AsSpan(0, 3).Contains('.') ? [DateOrder.DayFirst]
            : ShortYearWithHyphens().IsMatch(cells[open[0]]) ? [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst]
            : [DateOrder.DayFirst, DateOrder.MonthFirst];
        var best = candidates.GroupBy(order => open.Count(row => TextTimes.Parse(cells[row], order) is not null))
            .MaxBy(group => group.Key)!.ToList();
        foreach (var row in open.Where(row => best.Select(order => TextTimes.Parse(cells[row], order)).Distinct().Count() > 1))
        {
            throw new BadInputException($"line {table.LineOf(row)}: the date '{cells[row]}' can be read in more than one way; "
                + $"use --set Text:DateOrder={string.Join(" or ", best)}, or write dates as 2024-01-31");
        }

        return best[0];
    }

    private static TextColumn?[]? Parts(TextTable table)
    {
        // NDBC tells the month from the minute by letter case alone, so they go by position.
        var both = table.Columns.Where(column => column.IsNamed("mm")).ToList();
        var (year, month, day) =
            (table.Find("year", "yyyy", "yy", "yr"), table.Find("month", "mo") ?? both.FirstOrDefault(), table.Find("day", "dd", "dy"));
        return year is null || month is null || day is null ? null
            : [year, month, day, table.Find("hour", "hh", "hr"), table.Find("minute", "min", "mn") ?? both.Find(column => column != month),
                table.Find("second", "sec", "ss")];
    }

    private static DateTime?[] FromParts(TextTable table, TextColumn?[] columns)
    {
        var parts = Array.ConvertAll(columns, column => column is null ? new double[table.RowCount] : table.Numbers(column));
        var times = new DateTime?[table.RowCount];
        for (var row = 0; row < times.Length; row++)
        {
            times[row] = TextTimes.From(parts[0][row], parts[1][row], parts[2][row], parts[3][row], parts[4][row], parts[5][row]);
            if (times[row] is null && !double.IsNaN(parts.Sum(part => part[row])))
            {
                table.Fault(row, $"'{string.Join(' ', parts.Select(part => part[row]))}' is not a year, month, day, hour, minute and second");
            }
        }

        return times;
    }

    [GeneratedRegex(@"^(second|minute|hour|day)s? since (.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Since();

    [GeneratedRegex(@"^(local.*|[a-z]{1,3}[sd]t|[cew]et|(utc|gmt) ?[-+] ?0?[1-9].*)$", RegexOptions.IgnoreCase)]
    private static partial Regex LocalZone();

    [GeneratedRegex(@"^[0-9]{1,2}[-/. ]\s*[0-9]{1,2}[-/. ]")]
    private static partial Regex OpenDate();

    [GeneratedRegex(@"^[0-9]{2}-[0-9]{2}-[0-9]{2}(?![0-9])")]
    private static partial Regex ShortYearWithHyphens();
}
