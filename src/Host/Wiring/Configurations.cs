using System.Reflection;
using System.Text;
using Windstream.Chains.Common.Products;
using Windstream.Engine.Configuration;
using Windstream.Engine.Products;
using Windstream.Sources.Settings;

namespace Windstream.Host.Wiring;

/// <summary>Gathers what the nodes of one cluster must have in common.</summary>
internal static class Configurations
{
    private const string StoreMarker = "state/identity";

    /// <param name="more">What only one command has.</param>
    public static ProductConfiguration Of(
        IServiceProvider app, ProductOptions products, IProductStore store, params (string Name, object? Value)[] more)
    {
        var values = ProductSettings.Of(app);
        values["the program"] = $"{InformationFile.Software} ({SourceChecksum()})";
        values["--format"] = products.Formats.ToString();
        values["--derive"] = products.Derived.ToString();
        values["the folder of --out"] = IdentityOf(store);
        foreach (var (name, value) in more)
        {
            values[name] = $"{value}";
        }

        return new(values);
    }

    // The version's number does not change with every change of the code. Host.csproj works this out.
    private static string? SourceChecksum() => typeof(Configurations).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "SourceChecksum").Value;

    // Its path may differ from machine to machine.
    private static string IdentityOf(IProductStore store)
    {
        store.PutIfAbsent(new(StoreMarker, Encoding.UTF8.GetBytes($"{Guid.NewGuid():N}"[..12] + '\n'), []));
        return Encoding.UTF8.GetString(store.ReadAllBytes(StoreMarker) ?? []).Trim();
    }
}
