using Windstream.Science.Forecasts;

namespace Windstream.Formats.Forecasts;

/// <summary>One thing that a reader found in a model file.</summary>
public abstract record FieldFinding;

/// <param name="Read">Decodes the values. Call it, if at all, before asking the reader for its next finding.</param>
public sealed record FoundField(FieldHeader Header, Func<ModelField> Read) : FieldFinding;

/// <summary>A field that would be of use and cannot be read. The reason gives the place and the cause.</summary>
public sealed record RefusedField(string Reason) : FieldFinding;

/// <summary>A field of no use to us.</summary>
/// <param name="Why">Set where the user might expect it to be used.</param>
public sealed record PassedField(string? Why = null) : FieldFinding
{
    /// <summary>Null where it has no name, or is left to another reader.</summary>
    public UnusedContent? Content { get; init; }
}

/// <summary>Follows fields that were read on an assumption, which the user should check.</summary>
public sealed record DoubtfulField(string Doubt) : FieldFinding;

internal static class FieldFaults
{
    public static FieldFinding Guard(string place, Func<FieldFinding> find)
    {
        try
        {
            var finding = find();
            return finding is FoundField found ? found with { Read = () => Read(place, found) } : finding;
        }
        catch (Exception error) when (IsFault(error))
        {
            return new RefusedField($"{place}: {error.Message}");
        }
    }

    /// <summary>Pressure and humidity only refine the wind, so one that cannot be read gets a note and does not reject its file.</summary>
    public static FieldFinding Excuse(ModelQuantity quantity, FieldFinding finding) =>
        quantity.IsOnlyForDensity() && finding is RefusedField refused ? new PassedField($"a fault ({refused.Reason})") : finding;

    public static FieldFinding Excuse(ModelQuantity quantity, Func<FieldFinding> find)
    {
        try
        {
            return find();
        }
        catch (Exception error) when (quantity.IsOnlyForDensity() && IsFault(error))
        {
            return Excuse(quantity, new RefusedField($"{quantity.ShortName()}: {error.Message}"));
        }
    }

    public static bool IsFault(Exception error) => error is BadInputException or InvalidDataException;

    private static ModelField Read(string place, FoundField found)
    {
        try
        {
            return found.Read();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw new BadInputException($"{place}: {error.Message}", error);
        }
    }
}
