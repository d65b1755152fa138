namespace Windstream.Engine.Products;

/// <summary>The topics of one installation.</summary>
/// <param name="Replay">The name of a replay, which reads the same input and has output topics of its own.</param>
public sealed record TopicNames(string Prefix, string? Replay = null)
{
    /// <summary>Leaves room for the key and the envelope under Kafka's default limit of 1 MB.</summary>
    public const int MaxPayloadBytes = 950_000;

    public string Observations => $"{Prefix}.observations";

    public string References => $"{Prefix}.references";

    public string Masks => $"{Prefix}.masks";

    public string DeadLetters => Output("dead-letters");

    public string Output(string family) => Replay is null ? $"{Prefix}.{family}" : $"{Prefix}.replay.{Replay}.{family}";
}
