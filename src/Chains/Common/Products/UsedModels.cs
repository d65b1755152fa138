using System.Text.Json.Nodes;
using Windstream.Science.Forecasts;

namespace Windstream.Chains.Common.Products;

/// <summary>Names the forecast models behind a product.</summary>
internal static class UsedModels
{
    /// <summary>The member of an information file.</summary>
    public const string Key = "models";

    /// <summary>Each model with the quantities that it gave, as in <c>{ "ecmf-158": ["10u", "10v"] }</c>.</summary>
    public static JsonObject Describe(IEnumerable<FieldSource> used) =>
        Describe(used.Select(field => (field.Header.Producer, field.Header.Quantity.ShortName())));

    public static JsonObject Describe(IEnumerable<(string Model, string Quantity)> used)
    {
        var models = new JsonObject();
        foreach (var model in used.GroupBy(field => field.Model).OrderBy(model => model.Key, StringComparer.Ordinal))
        {
            models[model.Key] = WindowProduct.Texts(model.Select(field => field.Quantity).Distinct());
        }

        return models;
    }

    public static IEnumerable<string> Warnings(ModelSampler sampler) => sampler.Rivals
        .Select(pair => $"Two forecast files, {pair.Used.Source} and {pair.Rival.Source}, have different values for the same model "
            + $"({pair.Used.Header.Producer}), run and time. The first was used. If they are two models, give each with --model NAME=PATH.")
        .Concat(sampler.AmbiguousWinds.Select(wind => $"The forecast file {wind.Source} has different winds for the same model "
            + $"({wind.Header.Producer}), run and time, and they may have been mixed. Split it, and give each with --model NAME=PATH."))
        .Distinct();
}
