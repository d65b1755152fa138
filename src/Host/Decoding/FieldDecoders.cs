using System.Globalization;
using Windstream.Formats.Forecasts;
using Windstream.Messages;
using Windstream.Science.Forecasts;

namespace Windstream.Host.Decoding;

/// <summary>Model fields, as reference records of one field each.</summary>
public abstract class FieldDecoder : IFileDecoder
{
    public bool Claims(InputFile file) => Find(file).Any(finding => finding is not PassedField);

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        var passed = new List<string>();
        foreach (var finding in Find(file))
        {
            switch (finding)
            {
                case FoundField found:
                    yield return ToBatch(found);
                    break;
                case RefusedField refused:
                    yield return new DecodedReject(refused.Reason);
                    break;
                case PassedField { Why: { } why }:
                    passed.Add(why);
                    break;
            }
        }

        foreach (var (why, count) in passed.CountBy(why => why))
        {
            yield return new DecodedNote($"not used: {count} {(count == 1 ? "field" : "fields")} with {why}");
        }
    }

    protected abstract IEnumerable<FieldFinding> Find(InputFile file);

    private static DecodedBatch ToBatch(FoundField found)
    {
        var (start, end) = Forecasts.Span(found.Header);
        return new(Forecasts.Kind, start, end, () => found.Read().ToMessage())
        {
            Labels = Forecasts.Labels(found.Header),
            Details = new Dictionary<string, string>
            {
                ["quantity"] = found.Header.Quantity.ShortName(),
                ["grid"] = string.Create(CultureInfo.InvariantCulture, $"{found.Header.SpacingKm} km"),
            },
        };
    }
}

public sealed class GribFieldDecoder : FieldDecoder, IGribDecoder
{
    protected override IEnumerable<FieldFinding> Find(InputFile file) => GribFieldReader.Read(file.Path);
}

public sealed class NetCdfFieldDecoder : FieldDecoder, INetCdfDecoder
{
    protected override IEnumerable<FieldFinding> Find(InputFile file) => NetCdfFieldReader.Read(file.Path, file.Role == InputRole.Model);
}
