using System.Text.Json;
using Windstream.Engine.Products;

namespace Windstream.Sources.Replaying;

/// <summary>How far a replay has come. It lies beside the replay's journal, so no consumer group is touched.</summary>
/// <param name="Request">What was asked for. A replay resumes only with the same.</param>
/// <param name="Partitions">By partition number.</param>
public sealed record ReplayProgress(int Version, string Request, Dictionary<int, PartitionProgress> Partitions)
{
    public const int CurrentVersion = 1;

    private const string Name = "state/replay.json";

    /// <summary>The checksums of its forecasts and tables, by name. Null where a release began it that kept none.</summary>
    public IReadOnlyDictionary<string, string>? Contents { get; init; }

    /// <summary>That of the observations topic. Empty where it is not known.</summary>
    public string TopicId { get; init; } = "";

    public static ReplayProgress? Load(IProductStore store)
    {
        try
        {
            if (store.ReadAllBytes(Name) is not { } json)
            {
                return null;
            }

            var progress = JsonSerializer.Deserialize<ReplayProgress>(json, JsonSerializerOptions.Web);
            if (progress is { Version: not CurrentVersion })
            {
                throw new JsonException($"format version {progress.Version} is unknown");
            }

            return progress;
        }
        catch (JsonException error)
        {
            throw new IOException($"{store.Location}/{Name}: {error.Message}", error);
        }
    }

    public void Save(IProductStore store) => store.Put(Name, JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web));

    public double ShareDone()
    {
        var total = Partitions.Values.Sum(part => part.End - part.First);
        return total > 0 ? Partitions.Values.Sum(part => part.Next - part.First) / (double)total : 1;
    }
}

/// <param name="End">Where the partition ended when the replay first started. The replay stops there.</param>
public sealed record PartitionProgress(long First, long Next, long End);
