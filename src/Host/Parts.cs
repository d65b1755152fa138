using System.Reflection;
using Windstream.Host.Configuration;

namespace Windstream.Host;

/// <summary>Finds the host's chains, decoders, simulators and commands, so that adding one means adding one file.</summary>
public static class Parts
{
    /// <summary>One of each implementation, by name. Its constructor takes nothing, or the <see cref="Settings"/>.</summary>
    public static IReadOnlyList<T> All<T>(Settings settings) =>
    [
        .. Types(type => type.IsAssignableTo(typeof(T)))
            .Select(type => type.GetConstructors().Single())
            .Select(create => (T)create.Invoke(
                BindingFlags.DoNotWrapExceptions, null, create.GetParameters().Length == 0 ? [] : [settings], null)),
    ];

    public static IEnumerable<Type> Types(Func<Type, bool> wanted) => typeof(Parts).Assembly.GetExportedTypes()
        .Where(type => type is { IsClass: true, IsAbstract: false } && wanted(type))
        .OrderBy(type => type.Name, StringComparer.Ordinal);
}
