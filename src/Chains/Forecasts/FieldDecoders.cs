using System.Globalization;
using Microsoft.Extensions.Options;
using Windstream.Chains.Common;
using Windstream.Engine.Decoding;
using Windstream.Engine.References;
using Windstream.Formats;
using Windstream.Formats.Forecasts;
using Windstream.Science.Forecasts;

namespace Windstream.Chains.Forecasts;

/// <summary>Model fields, as reference records of one field each.</summary>
internal abstract class FieldDecoder : IFileDecoder
{
    private const int MostNamed = 12;
    private const string Advice = "--set Forecasts:Variables:NAME=QUANTITY,UNIT says what a field holds";

    public bool Claims(InputFile file) => Find(file).Any(finding => finding is not PassedField);

    public IEnumerable<Decoded> Decode(InputFile file)
    {
        var passed = new List<PassedField>();
        HashSet<Subject> lacking = [Subject.Wind, Subject.Waves, Subject.Ice, Subject.Land];
        foreach (var finding in Find(file))
        {
            switch (finding)
            {
                case FoundField found:
                    lacking.Remove(SubjectOf(found.Header.Quantity));
                    yield return ToBatch(found);
                    break;
                case RefusedField refused:
                    yield return new DecodedReject(refused.Reason);
                    break;
                case DoubtfulField doubtful:
                    yield return new DecodedNote(doubtful.Doubt) { IsWarning = true };
                    break;
                case PassedField other:
                    passed.Add(other);
                    break;
            }
        }

        foreach (var (why, count) in passed.Select(field => field.Why).OfType<string>().CountBy(why => why))
        {
            yield return new DecodedNote($"not used: {count} {(count == 1 ? "field" : "fields")} with {why}");
        }

        foreach (var note in UnusedNotes.Of(file, passed.Select(field => field.Content).OfType<UnusedContent>(), lacking.Order(), Advice))
        {
            yield return note;
        }
    }

    public string? WhyNot(InputFile file)
    {
        var unused = Find(file).OfType<PassedField>()
            .Select(field => field.Why is null ? field.Content : new($"{field.Content?.Name ?? "fields"} with {field.Why}", Subject.Other))
            .OfType<UnusedContent>().OrderBy(content => content.Subject == Subject.Other).ToList();
        return unused.Count == 0 ? null : $"it holds {UnusedNotes.Listed(unused, MostNamed)}; for a forecast, {Advice}";
    }

    protected abstract IEnumerable<FieldFinding> Find(InputFile file);

    private static Subject SubjectOf(ModelQuantity quantity) => quantity switch
    {
        ModelQuantity.WaveHeight or ModelQuantity.MeanWaveDirection or ModelQuantity.MeanWavePeriod or ModelQuantity.PeakWavePeriod =>
            Subject.Waves,
        ModelQuantity.IceFraction => Subject.Ice,
        ModelQuantity.LandSeaMask => Subject.Land,
        _ => quantity.IsWind() ? Subject.Wind : Subject.Other,
    };

    private static DecodedBatch ToBatch(FoundField found)
    {
        var (start, end) = ForecastFields.Span(found.Header);
        return new(ForecastFields.Kind, start, end, () => found.Read().ToMessage())
        {
            Labels = ForecastFields.Labels(found.Header),
            Details = new Dictionary<string, string>
            {
                ["model"] = found.Header.Producer,
                ["quantity"] = found.Header.Quantity.ShortName(),
                ["wind"] = found.Header.WindKind == WindKind.Real ? "" : found.Header.WindKind.Name(),
                ["grid"] = string.Create(CultureInfo.InvariantCulture, $"{found.Header.SpacingKm} km"),
            },
        };
    }
}

internal sealed class GribFieldDecoder(IOptions<ForecastOptions> options) : FieldDecoder, IGribDecoder
{
    protected override IEnumerable<FieldFinding> Find(InputFile file) => GribFieldReader.Read(file.Path, options.Value);
}

internal sealed class NetCdfFieldDecoder(IOptions<ForecastOptions> options) : FieldDecoder, INetCdfDecoder
{
    protected override IEnumerable<FieldFinding> Find(InputFile file) =>
        NetCdfFieldReader.Read(file.Path, file.Role == InputRole.Model, options.Value);
}
