using System.Globalization;
using Windstream.Formats.EcCodes;
using Windstream.Science.Forecasts;
using Windstream.Science.Forecasts.Grids;

namespace Windstream.Formats.Forecasts;

/// <summary>Says what each field of one GRIB file is.</summary>
internal sealed class GribFile(string digest, ForecastOptions options)
{
    // Flag table 3.3.
    private const int AlongGridAxes = 0x08;

    // Code table 4.7.
    private const int UnweightedMean = 0, WeightedMean = 1;

    private static readonly PassedField Aloft = new() { Content = new("fields on pressure or model levels", Subject.Other) };

    public FieldFinding Describe(GribPart part)
    {
        if (part.IsWaveSpectrum)
        {
            return new PassedField($"wave spectra in GRIB 2 (template 4.{part.Template}), which are read only from GRIB 1 and NetCDF");
        }

        // A forecast, an ensemble's member or statistic, and a mean in time of each. Other templates hold probabilities or bands of
        // wave period under the same parameter numbers, and an older ecCodes does not know all of them.
        if (part.Template is not (null or 0 or 1 or 2 or 8 or 11 or 12))
        {
            return part.IsAloft ? Aloft : new PassedField($"product definition template 4.{part.Template}");
        }

        if (part.IsAloft && options.Variables.Count == 0)
        {
            return Aloft;
        }

        using var grib = CodesHandle.FromMessage(part.ToMessage());
        var told = options.Variables.Count == 0 ? null : options.MeaningOf(GribNames.Of(grib));
        if (told is { Quantity: null })
        {
            return new PassedField { Content = new(GribNames.Of(grib), Subject.Other) };
        }

        if ((told?.Quantity ?? (part.IsAloft ? null : GribQuantities.Of(grib))) is not { } quantity)
        {
            return part.IsAloft ? Aloft : new PassedField { Content = GribNames.AsUnused(grib) };
        }

        if (IsSpreadOrError(grib) || (told is null && IsOverTime(grib, quantity)))
        {
            return new PassedField("statistics over time or over an ensemble") { Content = GribNames.AsUnused(grib) };
        }

        return FieldFaults.Excuse(quantity, () => Describe(part, grib, quantity, told));
    }

    private FoundField Describe(GribPart part, CodesHandle grib, ModelQuantity quantity, FieldMeaning? told)
    {
        var stored = GribGrids.Read(grib);
        var (run, valid) = (Time(grib, "data", quantity), Time(grib, "validity", quantity));
        var header = FieldHeader.Of(quantity, run, valid, GribModels.Of(grib), stored.Grid) with { File = digest };
        var unit = FieldUnits.Find(quantity, told?.Unit ?? "") ?? throw new BadInputException($"the unit '{told?.Unit}' is not known");
        var isGridRelative = quantity is ModelQuantity.WindU or ModelQuantity.WindV && stored.Grid.Projection is not Geographic
            && (told?.IsGridRelative ?? (grib.GetLong("resolutionAndComponentFlags") & AlongGridAxes) != 0);
        return new(header, () => new(header, stored.Grid, stored.Arrange(Values(part, quantity, unit)))
        {
            IsGridRelative = isGridRelative,
        });
    }

    private static bool IsOverTime(CodesHandle grib, ModelQuantity quantity) =>
        grib.GetString("stepType") switch
        {
            "instant" => false,
            "sd" or "rms" or "cov" or "diff" or "sdiff" => true,
            // A mean in time can stand for what changes slowly.
            _ => !quantity.IsSlow() && quantity != ModelQuantity.LandSeaMask,
        };

    // These keep the quantity's own parameter number. ECMWF marks them by their MARS type, and others by code table 4.3 or 4.7.
    private static bool IsSpreadOrError(CodesHandle grib) =>
        (grib.Has("derivedForecast") && grib.GetLong("derivedForecast") is not (UnweightedMean or WeightedMean))
        || (grib.Has("marsType") && GribFieldReader.MarsStatistics.Contains(grib.GetString("marsType")))
        || (grib.Has("typeOfGeneratingProcess") && grib.GetLong("typeOfGeneratingProcess") is 6 or 7 or 18 or 20 or 21);

    private static DateTime Time(CodesHandle grib, string prefix, ModelQuantity quantity)
    {
        var text = $"{grib.GetLong(prefix + "Date"):00000000} {grib.GetLong(prefix + "Time"):0000}";
        return DateTime.TryParseExact(text, "yyyyMMdd HHmm", CultureInfo.InvariantCulture, default, out var time)
            ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
            : quantity == ModelQuantity.LandSeaMask ? FieldHeader.Earliest
            : throw new BadInputException($"{text} is not a date and time");
    }

    private static double[] Values(GribPart part, ModelQuantity quantity, (double Factor, double Offset) unit)
    {
        using var grib = CodesHandle.FromMessage(part.ToMessage());
        grib.Set("missingValue", GribFieldReader.Missing);
        var values = grib.GetDoubles("values");
        values.AsSpan().Replace(GribFieldReader.Missing, double.NaN);
        foreach (ref var value in values.AsSpan())
        {
            value = unit == (1, 0) ? value : value * unit.Factor + unit.Offset;
        }

        if (quantity == ModelQuantity.LandSeaMask)
        {
            OddValues.TidyMask(values);
        }

        return values;
    }
}
