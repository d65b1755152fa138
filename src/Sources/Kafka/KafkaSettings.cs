using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Windstream.Sources.Kafka;

public sealed record KafkaSettings
{
    [Description("The first part of every topic's name, and the consumer group unless Group is set.")]
    [RegularExpression("[A-Za-z0-9][A-Za-z0-9._-]{0,99}", ErrorMessage = "it takes letters, digits, '.', '_' and '-'.")]
    public string Prefix { get; init; } = "windstream";

    [Description("The consumer group of `serve`.")]
    public string? Group { get; init; }

    [Description("Create the topics that are missing.")]
    public bool CreateTopics { get; init; } = true;

    [Description("Partitions of a new topic. More can be added at any time.")]
    [Range(1, 10_000)]
    public int Partitions { get; init; } = 12;

    [Description("Replicas of a new topic. -1 is the broker's default.")]
    [Range(-1, 100)]
    public int Replicas { get; init; } = -1;

    [Description(
        "Retention of a new topic, and so how far back a replay reaches. 0 keeps everything. Reference data is kept 10 days longer.")]
    [Range(0, 100_000)]
    public int RetentionDays { get; init; } = 30;

    [Description("Send products to the output topics as well as to files.")]
    public bool PublishProducts { get; init; } = true;

    [Description("How long `ingest` without --watch, and `replay`, wait for a broker at their start.")]
    [Range(typeof(TimeSpan), "00:00:01", "1.00:00:00")]
    public TimeSpan StartTimeout { get; init; } = TimeSpan.FromSeconds(30);

    [Description("Any librdkafka setting, as in Kafka:Client:security.protocol=sasl_ssl. "
        + "An environment variable may write the dots as underscores.")]
    public IReadOnlyDictionary<string, string> Client { get; init; } = new Dictionary<string, string>();
}
