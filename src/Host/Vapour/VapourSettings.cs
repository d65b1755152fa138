using Windstream.Host.Configuration;
using Windstream.Science.Vapour;

namespace Windstream.Host.Vapour;

[SettingsSection("Vapour")]
public sealed record VapourSettings : VapourOptions;
