using System.Globalization;
using System.Text.RegularExpressions;
using Windstream.Formats.NetCdf;
using Windstream.Formats.Text;

namespace Windstream.Formats.Forecasts;

/// <summary>What files call the start of a run, a step and a valid time. Letter case and punctuation do not count.</summary>
internal static partial class TimeNames
{
    private const int SecondsPerMinute = 60;

    // ISO 8601 with or without its marks, and NCL's own.
    private static readonly string[] OtherFormats = ["yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMdd'T'HHmmssK", "MM/dd/yyyy (HH:mm)"];

    /// <summary>Numbers since a date, or text as in WRF's Times.</summary>
    public static bool IsTime(NetCdfVariable variable) => variable.IsText
        ? TextUnits.Simplify(variable.Name) is "times" or "time" or "validtime"
        : CfTime.IsTimeUnits(variable.Units) && !Bounds().IsMatch(variable.Name);

    public static bool IsRun(NetCdfVariable time) => time.StandardName == "forecast_reference_time"
        || Run().IsMatch(TextUnits.Simplify(time.Name))
        || RunInWords().IsMatch(time.Attributes.Text("long_name") ?? "");

    // WRF's XTIME is rounded, and its units are sometimes wrong after a restart. A step that counts from a date is a valid time.
    public static bool IsSurelyValid(NetCdfVariable time) => time is { Name: "Times", IsText: true } || HasNameOfStep(time)
        || TextUnits.Simplify(time.Name) is "validtime" or "validitytime" or "verificationtime";

    /// <param name="isAxis">Whether it is a dimension of the field.</param>
    public static bool IsStep(NetCdfVariable variable, bool isAxis)
    {
        if (variable.IsText || CfTime.IsTimeUnits(variable.Units))
        {
            return false;
        }

        // An axis in hours is a step under any name. One in seconds may be a wave period.
        var seconds = CfTime.SecondsIn(variable.Units);
        var isNamedSo = HasNameOfStep(variable) || variable.StandardName == "forecast_period";
        return seconds is null ? isNamedSo && isAxis : isNamedSo || variable.Name == "time" || (isAxis && seconds >= SecondsPerMinute);
    }

    /// <exception cref="BadInputException">Neither its units nor its name give the unit.</exception>
    public static double SecondsPer(NetCdfVariable step)
    {
        var isInHours = step.Units.Length == 0 && InHours().IsMatch(step.Name);
        return CfTime.SecondsIn(isInHours ? "hours" : step.Units)
            ?? throw new BadInputException($"the step {step.Name} has the units '{step.Units}', not hours, minutes or seconds");
    }

    /// <summary>The run that an attribute gives, as those of WRF, NCL and wgrib2 do.</summary>
    public static DateTime? StatedRun(NetCdfFile file, NetCdfVariable variable, NetCdfVariable? time)
    {
        // wgrib2's type 3 is a forecast from one reference time. In a series of analyses the attribute holds only the first.
        if (time?.Attributes.Number("reference_time_type") == 3)
        {
            return Parse(time.Attributes.Text("reference_date")?.Replace('.', '-'));
        }

        var stated = new[] { variable.Attributes, file.Attributes }.SelectMany(attributes => attributes.Names
            .Where(name => RunAttribute().IsMatch(TextUnits.Simplify(name))).Select(attributes.Text));
        return stated.Select(Parse).FirstOrDefault(run => run is not null);
    }

    public static DateTime? Parse(string? text)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        text = (text ?? "").Replace("UTC", "", StringComparison.Ordinal).Replace('_', ' ').Trim();
        return DateTime.TryParseExact(text, OtherFormats, CultureInfo.InvariantCulture, Utc, out var time)
            || (IsoDate().IsMatch(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out time))
            ? time
            : null;
    }

    private static bool HasNameOfStep(NetCdfVariable variable) => Step().IsMatch(TextUnits.Simplify(variable.Name));

    [GeneratedRegex("hour|hr$", RegexOptions.IgnoreCase)]
    private static partial Regex InHours();

    [GeneratedRegex(
        "^(forecast)?(ref|reference|init|initial|initiali[sz]ation|analysis|base|run|issue|cycle|(forecast|run)start)"
        + "(time|date|datetime)?[0-9]*(hours)?$")]
    private static partial Regex Run();

    [GeneratedRegex("(initial|initiali[sz]ation|forecast reference) time", RegexOptions.IgnoreCase)]
    private static partial Regex RunInWords();

    [GeneratedRegex("^(simulationstartdate|forecastreferencetime|(init|initial|initiali[sz]ation|analysis)time)$")]
    private static partial Regex RunAttribute();

    [GeneratedRegex(
        "^(steps?|lead(times?)?(hours?|seconds)?|(forecast|fcst|fc)(period|hours?|time|step|leadtime|offset)|fhr|fhour|tau"
        + "|predictiontimedelta|(forecast)?horizon|time(offset|delta))[0-9]*$")]
    private static partial Regex Step();

    [GeneratedRegex("_(bnds|bounds)$")]
    private static partial Regex Bounds();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();
}
