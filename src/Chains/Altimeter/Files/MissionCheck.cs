using System.ComponentModel.DataAnnotations;
using Windstream.Science.Altimetry;

namespace Windstream.Chains.Altimeter.Files;

/// <summary>What a file of descriptions must hold, beyond its JSON types. Each method gives the first problem, or null.</summary>
internal static class MissionCheck
{
    public static string? ProblemOf(MissionFile file)
    {
        if (file.Version != 1)
        {
            return "\"version\" must be 1";
        }

        var satellites = (file.Satellites ?? []).Select(entry => (Entry: $"satellite '{entry?.Name}'", Problem: ProblemOf(entry)));
        var products = (file.Products ?? []).Select(entry => (Entry: $"product '{entry?.Name}'", Problem: ProblemOf(entry)));
        return satellites.Concat(products).Where(found => found.Problem is not null)
            .Select(found => $"{found.Entry}: {found.Problem}").FirstOrDefault();
    }

    private static string? ProblemOf(SatelliteDescription? satellite)
    {
        if (satellite is null || satellite.Name.Split('-').Any(part => part.Length == 0 || Missions.Simplify(part) != part))
        {
            return $"a name has lower-case letters, digits and hyphens, and at most {Missions.LongestName} in a row";
        }

        List<ValidationResult> broken = [];
        var isValid = satellite.Limits == new QcLimits()
            || Validator.TryValidateObject(satellite.Limits, new(satellite.Limits), broken, validateAllProperties: true);
        return isValid ? null : broken[0].ErrorMessage;
    }

    private static string? ProblemOf(ProductDescription? product) => product switch
    {
        _ when product is null || !TrackReader.KeyQuantities.All(product.Values.ContainsKey) =>
            "\"values\" must have latitude, longitude and swh",
        _ when product.Values.Any(value => value.Key == TrackQuantity.Copy || string.IsNullOrEmpty(value.Value)) =>
            "each of \"values\" must name where a measured quantity is",
        _ when product.Variant != Missions.Simplify(product.Variant) =>
            "\"variant\" has only lower-case letters and digits",
        { Format: TrackFormat.NetCdf, Time: "" } =>
            "\"time\" must name a variable",
        { Format: TrackFormat.Bufr } when product.Requires.Count == 0 || !product.Requires.All(code => int.TryParse(code, out _)) =>
            "\"requires\" must list descriptors, such as \"340005\"",
        _ when !product.Marks.All(IsValid) =>
            "each of \"marks\" sets notOcean, ice, rain, badWaterVapour or badWetCorrection, and has either \"is\" or \"isNot\"",
        _ when !product.Drops.All(rule => rule is not null && product.Values.ContainsKey(rule.Drop)) =>
            "each of \"drops\" must name one of \"values\"",
        _ => null,
    };

    private static bool IsValid(MarkRule? rule) =>
        rule is not null && (rule.Is is null) != (rule.IsNot is null) && rule.Set < TrackMarks.ProductHasSigma0;
}
