using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Options;
using Windstream.Chains.Winds.Tables;
using Windstream.Engine.Configuration;
using Windstream.Engine.References;
using Windstream.Formats;
using Windstream.Formats.Forecasts;
using Windstream.Formats.Text;
using Windstream.Science.Swaths;
using Windstream.Science.Winds;
using Windstream.Science.Winds.ModelFunctions;

namespace Windstream.Chains.Winds;

/// <summary>The retriever of each stream, as the settings ask for it. Safe to share between threads.</summary>
public sealed class WindRetrievers
{
    private readonly ConcurrentDictionary<SwathStream, Lazy<WindRetriever>> _retrievers = new();

    private readonly WindSettings _settings;
    private readonly JsonObject _configuration;
    private readonly string[] _modelOrder;

    private readonly ModelFunction? _model;

    private readonly CalibrationTable? _calibration;

    private readonly string? _modelHash;
    private readonly string? _calibrationHash;

    /// <exception cref="UsageException">The model function or the calibration table cannot be read.</exception>
    public WindRetrievers(IOptions<WindSettings> settings, IOptions<TextOptions> text, IOptions<ForecastOptions> forecasts)
    {
        _modelOrder = forecasts.Value.Order;
        _settings = settings.Value;
        _configuration = NumericSettings(_settings);
        _model = ModelFunctionNames.BuiltIn(_settings.ModelFunction);
        if (_model is null && _settings.ModelFunction.Length > 0)
        {
            (_model, _modelHash) = Load(
                nameof(WindSettings.ModelFunction), _settings.ModelFunction, ModelFunctionTable.FileBytes,
                $"it is not {ModelFunctionNames.BuiltInList}, and no such file exists",
                (content, hash) => ModelFunctionTable.Read(content, ModelFunctionNames.OfTable(hash)));
        }

        if (_settings.Calibration.Length > 0)
        {
            (_calibration, _calibrationHash) = Load(
                nameof(WindSettings.Calibration), _settings.Calibration, CalibrationTable.LargestFile, "no such file exists",
                (content, _) => Checked(new CalibrationTable(content, text.Value)));
        }
    }

    /// <summary>Null where each instrument has its default.</summary>
    public ModelFunction? ChosenModel => _model;

    public WindRetriever For(SwathStream stream) =>
        _retrievers.GetOrAdd(stream, _ => new(() => Create(stream))).Value;

    /// <summary>The forecasts for one job, whose nodes lie between the two times.</summary>
    internal WindForecasts Forecasts(SwathStream stream, IReferences references, DateTime earliest, DateTime latest) =>
        new(ForecastFields.Sampler(references, earliest, latest, _modelOrder), stream, ModelOf(stream), _settings);

    /// <summary>What the user should know about the settings of a stream, or null.</summary>
    internal string? WarningFor(SwathStream stream) =>
        _model is not null && _calibration?.FunctionFor(stream) == "" && (_model.IsSameAs(ModelFunction.Cmod6) || _model.IsCmod7)
            ? $"The calibration table names no model function, and is used with {_model.Name}. If it was made for CMOD5.N, the backscatter "
                + "is corrected twice. Give it the column model_function."
            : null;

    /// <summary>For the information file. Files appear by their hashes, because a product must not depend on a path.</summary>
    public JsonObject Describe(SwathStream stream) => new()
    {
        ["model_function"] = ModelOf(stream).Name,
        ["model_function_sha256"] = _modelHash,
        ["calibration_sha256"] = _calibration?.For(stream) is null ? null : _calibrationHash,
        ["lower_confidence_cells"] = new JsonArray([
            .. from cell in Enumerable.Range(1, stream.CellsPerRow)
               where WindRetriever.IsOfLowerConfidence(stream.Instrument, cell)
               select (JsonNode)cell,
        ]),
        ["configuration"] = _configuration.DeepClone(),
    };

    /// <summary>Every numeric setting under its own name. It avoids the JSON serialiser, which is slow to start.</summary>
    /// <remarks>Called once, because the runtime compiles reflection's accessors anew after each full collection.</remarks>
    private static JsonObject NumericSettings(object options) => new(
        from property in options.GetType().GetProperties()
        where property.PropertyType != typeof(string)
        orderby property.Name
        select KeyValuePair.Create<string, JsonNode?>(property.Name, property.GetValue(options) switch
        {
            double number => number,
            int count => count,
            var nested => NumericSettings(nested!),
        }));

    private static (T Value, string? Hash) Load<T>(string setting, string path, int largest, string absent, Func<byte[], string, T> read)
    {
        try
        {
            if (!File.Exists(path))
            {
                throw new BadInputException(absent);
            }

            var length = new FileInfo(path).Length;
            if (length > largest)
            {
                throw new BadInputException($"it has {length} bytes, and the limit is {largest}");
            }

            var content = File.ReadAllBytes(path);
            var hash = Convert.ToHexStringLower(SHA256.HashData(content));
            return (read(content, hash), hash);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Setting Winds:{setting}: '{path}': {error.Message}");
        }
    }

    /// <exception cref="BadInputException">The offsets were made for a function that would not be used.</exception>
    private CalibrationTable Checked(CalibrationTable table)
    {
        foreach (var name in table.NamedFunctions)
        {
            if (_model is not null && !ModelFunctionNames.Names(name, _model))
            {
                throw new BadInputException($"it was made for {name}, but Winds:ModelFunction gives {_model.Name}");
            }

            if (_model is null && ModelFunctionNames.BuiltIn(name) is null)
            {
                throw new BadInputException($"it was made for {name}, so set Winds:ModelFunction to the path of that function's table");
            }
        }

        return table;
    }

    private WindRetriever Create(SwathStream stream) =>
        new(stream, ModelOf(stream), _calibration?.For(stream) ?? Calibration.None, _settings);

    private ModelFunction ModelOf(SwathStream stream) => _model ?? (_calibration?.FunctionFor(stream), stream.Instrument) switch
    {
        ({ Length: > 0 } name, _) => ModelFunctionNames.BuiltIn(name)!,
        (_, Scatterometer.Ers) => ModelFunction.Cmod5,

        // Offsets that name no function are taken to be for CMOD5.N. They already hold what CMOD6 corrects.
        ("", _) => ModelFunction.Cmod5N,
        _ => ModelFunction.Cmod6,
    };
}
