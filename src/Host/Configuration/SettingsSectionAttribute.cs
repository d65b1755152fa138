namespace Windstream.Host.Configuration;

/// <summary>
/// Marks a record of settings, and gives the first part of their keys. Its properties have defaults, and may have
/// validation attributes; a property that is itself a record of settings adds a level to the key.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class SettingsSectionAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}
