using System.ComponentModel.DataAnnotations;
using Windstream.Formats.Text;

namespace Windstream.Host.Configuration;

[SettingsSection("Text")]
public sealed record TextSettings : TextOptions, IValidatableObject
{
    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        TextEncodings.Find(Encoding) is null ? [new("Encoding is not a known code page, such as windows-1250.")] : [];
}
