using System.Globalization;
using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>Finds the time of each row: in one column, or in columns for the date and the clock or for their parts.</summary>
public static partial class TimeColumns
{
    private static readonly string[] DateNames = ["date", "date_utc"];
    private static readonly string[] ClockNames = ["time", "time_utc", "utc", "time_gmt", "clock", "hhmm", "hhmmss"];

    private static readonly string[] WholeNames =
    [
        "time", "datetime", "timestamp", "time_utc", "utc", "datetime_utc", "valid_time", "obs_time", "observation_time", .. DateNames,
        "iso_time", "epoch_time", "gps_epoch_time", "unix_time", "epoch",
    ];

    public static bool HasTimes(this TextTable table) => table.Has(WholeNames) || Parts.Of(table).HasDate;

    /// <summary>UTC. Null where the time is missing, or the row has a fault.</summary>
    /// <exception cref="BadInputException">There is no time column, it is in local time, or its dates can be read in two ways.</exception>
    public static DateTime?[] Times(this TextTable table)
    {
        var (parts, date) = (Parts.Of(table), table.Find(DateNames));
        // An hour beside a whole time only repeats a part of it.
        if (parts is { Hour: not null, Minute: null } && table.Find([.. WholeNames.Except(DateNames)]) is { } stamp
            && table.Texts(stamp).Any(TextTimes.HasClock))
        {
            return table.Times(stamp);
        }

        if (date is not null && DatesAlone(table, date) is { } dates && Clock(table, parts) is var (column, clocks))
        {
            RequireUtc(date);
            return Joined(table, dates, column, clocks);
        }

        if (parts is { HasDate: true, Hour: not null })
        {
            return FromParts(table, parts);
        }

        if (parts.HasDate && Clock(table, parts) is var (clockColumn, cells) && cells.Any(TextTimes.IsClock))
        {
            var days = FromParts(table, parts).Select(day => day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "");
            return Joined(table, [.. days], clockColumn, cells);
        }

        var whole = table.Find(WholeNames);
        var times = whole is null && parts.HasDate ? FromParts(table, parts) : table.Times(whole ?? table.Require("time"));
        if (times.Length > 1 && times.All(time => time is not { TimeOfDay.Ticks: > 0 })
            && (whole is null || !table.Texts(whole).Any(TextTimes.HasClock)))
        {
            table.Assume("no column gives the time of day, so every row counts as one at 00:00 UTC");
        }

        return times;
    }

    public static DateTime?[] Times(this TextTable table, TextColumn column)
    {
        RequireUtc(column);
        return TimeCells.Read(table, column, table.Texts(column));
    }

    private static void RequireUtc(TextColumn? column)
    {
        if (column is not null && LocalZone().IsMatch(column.Unit))
        {
            throw new BadInputException($"column '{column.Title}' is in '{column.Unit}'; give the times in UTC, or each with its offset");
        }
    }

    /// <summary>Without the midnight that spreadsheets and pandas add to a date. Null where there are other times of day.</summary>
    private static string[]? DatesAlone(TextTable table, TextColumn column)
    {
        var dates = Array.ConvertAll(table.Texts(column), cell => Midnight().Replace(cell, ""));
        return dates.Any(TextTimes.HasClock) ? null : dates;
    }

    /// <summary>The time of day in each row, and the column to name for it. Null where no column holds that alone.</summary>
    private static (TextColumn Column, string[] Cells)? Clock(TextTable table, Parts parts)
    {
        if ((table.Find(ClockNames) ?? parts.Hour) is not { } column || table.Texts(column) is var cells && cells.Any(TextTimes.HasClock))
        {
            return null;
        }

        RequireUtc(column);
        if (column == parts.Hour && parts.Minute is not null)
        {
            foreach (var smaller in new[] { parts.Minute, parts.Second }.OfType<TextColumn>())
            {
                cells = [.. cells.Zip(table.Texts(smaller), WithNextPart)];
            }

            return (column, cells);
        }

        // Spreadsheets drop the leading zeros of 0005 and 0930.
        var longest = cells.Where(cell => cell.All(char.IsAsciiDigit)).Select(cell => cell.Length).DefaultIfEmpty().Max();
        var digits = column.IsNamed("hhmmss") || longest == 6 ? 6 : column.IsNamed("hhmm") || longest is 3 or 4 ? 4 : 0;
        return (column, Array.ConvertAll(cells, cell => cell.Length > 0 && cell.All(char.IsAsciiDigit) ? cell.PadLeft(digits, '0') : cell));
    }

    private static string WithNextPart(string clock, string part) => clock.Length == 0 || part.Length == 0 ? ""
        : part is [_] or [_, '.' or ',', ..] ? $"{clock}:0{part}"
        : $"{clock}:{part}";

    private static DateTime?[] Joined(TextTable table, string[] dates, TextColumn clockColumn, string[] clocks) => TimeCells.Read(
        table, clockColumn, [.. dates.Zip(clocks, (date, clock) => date.Length == 0 || clock.Length == 0 ? "" : $"{date} {clock}")]);

    private static DateTime?[] FromParts(TextTable table, Parts parts)
    {
        RequireUtc(parts.Hour);
        TextColumn?[] columns = [parts.Year, parts.Month, parts.Day, parts.Hour, parts.Minute, parts.Second];
        var numbers = Array.ConvertAll(columns, column => column is null ? new double[table.RowCount] : table.Numbers(column));
        var times = new DateTime?[table.RowCount];
        for (var row = 0; row < times.Length; row++)
        {
            var own = Array.ConvertAll(numbers, column => column[row]);
            times[row] = TextTimes.From(own[0], own[1], own[2], own[3], own[4], own[5]);
            if (times[row] is null && !double.IsNaN(own.Sum()))
            {
                table.Fault(row, $"'{string.Join(' ', own)}' is not a year, month, day, hour, minute and second");
            }
        }

        return times;
    }

    [GeneratedRegex(
        """
        ^( local.* | lt | [a-z]{1,3}[sd]t | [cewm]et | mes?z | (utc|gmt) \s? [-+] \s? 0?[1-9].*
         | (africa|america|asia|atlantic|australia|europe|pacific|us)/.+ )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex LocalZone();

    [GeneratedRegex(@"[T ]0?0:00(:00(\.0+)?)?Z?$")]
    private static partial Regex Midnight();

    private sealed record Parts(
        TextColumn? Year, TextColumn? Month, TextColumn? Day, TextColumn? Hour, TextColumn? Minute, TextColumn? Second)
    {
        public bool HasDate => Year is not null && Month is not null && Day is not null;

        public static Parts Of(TextTable table)
        {
            // NDBC tells the month from the minute by letter case alone, so they go by position.
            var both = table.Columns.Where(column => column.IsNamed("mm")).ToList();
            var year = table.Find("year", "yyyy", "yy", "yr");
            var month = table.Find("month", "mo") ?? (year is null ? null : both.FirstOrDefault());
            var (day, hour) = (table.Find("day", "dd", "dy"), table.Find("hour", "hh", "hr"));
            var minute = hour is null ? null : table.Find("minute", "min", "mn") ?? both.Find(column => column != month);
            return new(year, month, day, hour, minute, minute is null ? null : table.Find("second", "sec", "ss"));
        }
    }
}
