using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Configuration;
using Windstream.Engine.Decoding;
using Windstream.Formats;
using Windstream.Host.Wiring;
using Windstream.Sources.Files;

namespace Windstream.Host.Commands;

/// <summary>Options that several commands share.</summary>
public static class CommonOptions
{
    public static Option<string> Config { get; } =
        new("--config") { Description = "A JSON file of settings.", HelpName = "FILE", Recursive = true };

    public static Option<string[]> Set { get; } =
        new("--set") { Description = "One setting; may be repeated.", HelpName = "Key=Value", Recursive = true };

    public static Option<string> Out { get; } =
        new("--out") { Description = "The folder to write to.", HelpName = "DIR", Required = true };

    public static Option<string[]> Model { get; } =
        new("--model")
        {
            Description = "A forecast file, or a folder of them; may be repeated. Models with a name are used in the order given.",
            HelpName = "[NAME=]PATH",
        };

    public static Option<string[]> Buoy { get; } =
        new("--buoy") { Description = "A file of buoy reports, or a folder of them; may be repeated.", HelpName = "PATH" };

    public static Option<string> Format { get; } =
        new("--format") { Description = "Any of bufr,netcdf,csv,parquet,ers-classic. Default: bufr,netcdf.", HelpName = "LIST" };

    public static Option<string> Derive { get; } =
        new("--derive") { Description = "Further products to make from the winds: passes. Default: none.", HelpName = "LIST" };

    public static Option<string> From { get; } =
        new("--from")
        {
            Description = "The first observation time, inclusive, as ISO 8601. UTC unless it says otherwise.",
            HelpName = "TIME",
        };

    public static Option<string> To { get; } =
        new("--to") { Description = "The last observation time, exclusive.", HelpName = "TIME" };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON." };

    /// <summary>The services that every command has, with the settings of the command line.</summary>
    public static ServiceProvider LoadApplication(this ParseResult parsed) => Application.Load(parsed.ReadSettings());

    public static GivenSettings ReadSettings(this ParseResult parsed) =>
        GivenSettings.Read(parsed.GetValue(Config), parsed.GetValue(Set) ?? []);

    public static string ReadOut(this ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Out);
        return folder.Length > 0 ? folder : throw new UsageException("--out needs the name of a folder.");
    }

    /// <summary>The files of <c>--model</c>, and then those of <c>--buoy</c>.</summary>
    public static List<Arrival> ListReferenceFiles(this ParseResult parsed) =>
    [
        .. FileBatch.ListModels(parsed.GetValue(Model)),
        .. FileBatch.ListReferences(parsed.GetValue(Buoy), InputRole.Buoy),
    ];

    /// <summary>The choices of <c>--format</c> and <c>--derive</c>.</summary>
    public static ProductOptions ReadProducts(this ParseResult parsed)
    {
        var formats = (parsed.GetValue(Format) ?? "bufr,netcdf").Split(',', StringSplitOptions.TrimEntries);
        var derived = parsed.GetValue(Derive)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        return new(
            formats.Aggregate(ProductFormats.None, (all, name) => all | ParseFormat(name)),
            derived.Aggregate(DerivedProducts.None, (all, name) => all | ParseDerived(name)));
    }

    /// <summary>An end that is not given is open.</summary>
    public static (DateTime From, DateTime To) ReadPeriod(this ParseResult parsed)
    {
        var from = parsed.ReadTime(From) ?? DateTime.MinValue;
        var to = parsed.ReadTime(To) ?? DateTime.MaxValue;
        return from < to ? (from, to) : throw new UsageException("--from must be before --to.");
    }

    private static ProductFormats ParseFormat(string name) => name.ToLowerInvariant() switch
    {
        "bufr" => ProductFormats.Bufr,
        "netcdf" => ProductFormats.NetCdf,
        "csv" => ProductFormats.Csv,
        "parquet" => ProductFormats.Parquet,
        "ers-classic" => ProductFormats.ErsClassic,
        _ => throw new UsageException($"--format: '{name}' is not one of bufr, netcdf, csv, parquet, ers-classic."),
    };

    private static DerivedProducts ParseDerived(string name) => name.ToLowerInvariant() switch
    {
        "passes" => DerivedProducts.Passes,
        _ => throw new UsageException($"--derive: '{name}' is not a product that can be derived. The choices are: passes."),
    };

    private static DateTime? ReadTime(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return GivenTime.Parse(text) ?? throw new UsageException($"{option.Name}: '{text}' is not {GivenTime.Form}.");
    }
}
