using Windstream.Formats.NetCdf;
using Windstream.Science.Forecasts;
using static Windstream.Science.Forecasts.ModelQuantity;

namespace Windstream.Formats.Forecasts;

/// <summary>Finds the model fields in NetCDF. It finds nothing in tracks, station series, swaths and spectra.</summary>
public static class NetCdfFieldReader
{
    /// <summary>Reads coordinates only. The variables that give no field come last.</summary>
    /// <param name="isModel">Whether the user gave it as a model file, so that it cannot be a swath and may be a nameless mask.</param>
    public static IEnumerable<FieldFinding> Read(string path, bool isModel, ForecastOptions? options = null)
    {
        using var file = NetCdfFile.Open(path);
        options ??= ForecastOptions.Default;
        var reasons = new Dictionary<NetCdfVariable, string>();
        var layouts = Choose(file, isModel, options, reasons);
        var fields = layouts.Count == 0 ? null : new NetCdfFields(file, layouts, FileDigest.Of(path));
        foreach (var layout in layouts)
        {
            foreach (var finding in fields!.Of(layout))
            {
                yield return FieldFaults.Excuse(layout.Quantity, finding);
            }
        }

        var used = layouts.SelectMany(layout => layout.Times.Coordinates.Append(layout.Variable));
        foreach (var variable in file.AllVariables.Except(used).Where(IsOtherData))
        {
            var unused = variable.AsUnused();
            var name = reasons.TryGetValue(variable, out var reason) ? $"{unused.Name} ({reason})" : unused.Name;
            var isUnwanted = options.MeaningOf(variable.Name) is { Quantity: null };
            yield return new PassedField { Content = new(name, isUnwanted ? Subject.Other : unused.Subject) };
        }
    }

    /// <summary>The likeliest usable variable for each quantity and kind of wind.</summary>
    private static List<NetCdfLayout> Choose(
        NetCdfFile file, bool isModel, ForecastOptions options, Dictionary<NetCdfVariable, string> reasons)
    {
        var cache = new GridCache();
        var layouts = new List<NetCdfLayout>();
        bool Has(ModelQuantity quantity, WindKind kind) =>
            layouts.Exists(known => known.Quantity == quantity && known.Content.Kind == kind);

        var candidates = isModel && NetCdfQuantities.UnnamedMask(file) is { } mask
            ? [new(mask, LandSeaMask)]
            : NetCdfQuantities.In(file, options);
        foreach (var candidate in candidates)
        {
            var hasComponents = Has(WindU, candidate.Kind) && Has(WindV, candidate.Kind);
            if (Has(candidate.Quantity, candidate.Kind) || (candidate.Quantity.IsWind() && hasComponents))
            {
                continue;
            }

            var (layout, whyNot) = NetCdfLayout.Of(file, candidate, cache);

            // A model's grid without a time is refused later, by name. With a position for each point it may be a swath.
            var isSurelyGrid = isModel && layout?.Grids is not PointGrids;
            if (layout is not null && (layout.Times.HasTime || layout.Quantity == LandSeaMask || isSurelyGrid))
            {
                layouts.Add(layout);
            }
            else
            {
                reasons[candidate.Variable] = whyNot ?? "no time coordinate";
            }
        }

        if (!isModel && !layouts.Exists(IsSurelyOfModel))
        {
            var doubtful = layouts.FindAll(layout => layout.Grids is PointGrids);
            doubtful.ForEach(layout => reasons[layout.Variable] = "it may be a swath; give a forecast with --model");
            layouts.RemoveAll(doubtful.Contains);
        }

        return layouts;
    }

    // A swath too has a position for each point, and may have one time for all.
    private static bool IsSurelyOfModel(NetCdfLayout layout) =>
        layout.Times.HasTime && (layout.Times.NamesRun || layout.Variable.Dimensions.Any(dimension => layout.Times.RunsAlong(dimension)
            && (dimension.Length > 1 || layout.Quantity is WindU or WindV or WaveHeight)));

    // Wave spectra have a reader of their own.
    private static bool IsOtherData(NetCdfVariable variable) => variable is { IsText: false, Dimensions.Count: >= 2 }
        && !NetCdfGrids.IsAngle(variable, "latitude", "north") && !NetCdfGrids.IsAngle(variable, "longitude", "east")
        && variable.Name is not ("COSALPHA" or "SINALPHA" or "efth" or "d2fd")
        && !variable.Name.EndsWith("_bnds", StringComparison.Ordinal) && !variable.Name.EndsWith("_bounds", StringComparison.Ordinal);
}
