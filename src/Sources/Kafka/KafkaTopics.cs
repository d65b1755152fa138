using System.Diagnostics;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Observability;
using Windstream.Engine.Products;

namespace Windstream.Sources.Kafka;

/// <summary>Waits for the broker, and makes sure that the topics exist.</summary>
public sealed class KafkaTopics(KafkaClients clients, TopicDirectory directory, TopicNames names, ProductFamilies families, ILogger log)
{
    private const int ExtraReferenceDays = 10;

    private static readonly TimeSpan CreateTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan CreateRetryInterval = 3 * CreateTimeout;
    private static readonly TimeSpan LogOutageAfter = TimeSpan.FromSeconds(6);

    /// <summary>Those that this process has found at its start, and makes again if they are deleted.</summary>
    public IReadOnlyList<string> Kept { get; private set; } = [];

    /// <param name="waitsForever">Whether to wait without a timeout, as a service does.</param>
    /// <param name="mustExist">For a replay, to which a missing input topic means a wrong broker or prefix.</param>
    public async Task EnsureAsync(bool withOutputs, bool waitsForever, bool mustExist, CancellationToken cancel)
    {
        var outputs = withOutputs && clients.Settings.PublishProducts ? families.WithTopics.Select(names.Output) : [];
        List<string> wanted = [names.Observations, names.References, names.DeadLetters, .. outputs];
        var started = Stopwatch.GetTimestamp();
        long? triedAt = null;
        var logged = false;
        using var wait = Waits.Begin("Kafka", "it does not answer");
        while (await FindFaultAsync() is { } cause)
        {
            wait.Cause = cause;
            if (!waitsForever && Stopwatch.GetElapsedTime(started) > clients.Settings.StartTimeout)
            {
                throw new IOException($"Kafka at {clients.Brokers} cannot be used: {cause}");
            }

            if (!logged && Stopwatch.GetElapsedTime(started) > LogOutageAfter)
            {
                log.Unavailable("Kafka", cause);
                logged = true;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(300), cancel);
        }

        Kept = mustExist ? [names.DeadLetters, .. outputs] : wanted;

        async Task<string?> FindFaultAsync()
        {
            List<string> missing;
            try
            {
                missing = Missing(wanted);
                var isWrongPlace = mustExist && missing.Contains(names.Observations);
                var isCreateDue = triedAt is null || Stopwatch.GetElapsedTime(triedAt.Value) > CreateRetryInterval;
                if (missing.Count > 0 && !isWrongPlace && isCreateDue)
                {
                    await CreateAsync(missing);
                    triedAt = Stopwatch.GetTimestamp();
                    missing = Missing(missing);
                }

                WarnOfUnreadPartitions(missing);
            }
            catch (IOException error)
            {
                return await WithHintAsync(error, cancel);
            }

            if (mustExist && missing.Contains(names.Observations))
            {
                throw new IOException($"The topic {names.Observations} does not exist at {clients.Brokers}.");
            }

            return missing.Count == 0 ? null : $"these topics do not exist and could not be created: {string.Join(", ", missing)}";
        }
    }

    /// <exception cref="IOException">The broker does not answer, or refuses.</exception>
    public List<string> Missing(IEnumerable<string> topics) => [.. topics.Where(topic => directory.CountPartitions(topic) == 0)];

    /// <summary>Does nothing where the settings forbid it. A failure is logged.</summary>
    /// <returns>Whether the topics may be there now.</returns>
    public async Task<bool> CreateAsync(List<string> topics)
    {
        if (!clients.Settings.CreateTopics)
        {
            return false;
        }

        var probe = directory.ProbeAsync(topics[0]);
        try
        {
            var options = new CreateTopicsOptions { RequestTimeout = CreateTimeout, OperationTimeout = CreateTimeout };
            await clients.Administer(admin => admin.CreateTopicsAsync(topics.Select(Specify), options));
        }
        catch (CreateTopicsException refused)
        {
            var failures = refused.Results.Where(report => report.Error.IsError && report.Error.Code != ErrorCode.TopicAlreadyExists);
            foreach (var report in failures)
            {
                log.Warned($"The topic {report.Topic} could not be created: {report.Error.Reason}");
            }

            return !failures.Any();
        }
        catch (KafkaException error)
        {
            await probe;
            log.Warned($"The broker did not create {string.Join(", ", topics)}: {error.Message}");
            if (!directory.HasController && Missing(topics) is { Count: > 0 } missing)
            {
                LetBrokerCreate(missing);
            }
        }

        return true;
    }

    private async Task<string> WithHintAsync(IOException error, CancellationToken cancel)
    {
        var isUnreachable = error.InnerException is KafkaException;
        var hint = isUnreachable ? await ProtocolHint.FindAsync(clients.Brokers, clients.SecurityProtocol, cancel) : null;
        return hint is null ? error.Message : $"{error.Message}. {hint}";
    }

    // A broker without a controller can be asked in no other way.
    private void LetBrokerCreate(List<string> topics)
    {
        log.Warned("The broker has no controller, so the topics get its defaults if it makes them by itself.");
        using var client = clients.NewAutoCreatingClient();
        try
        {
            topics.ForEach(topic => client.GetMetadata(topic, CreateTimeout));
        }
        catch (KafkaException error)
        {
            throw new IOException(clients.Explain(error), error);
        }
    }

    private void WarnOfUnreadPartitions(List<string> missing)
    {
        if (missing.Count == 0 && directory.CountPartitions(names.References) is > 1 and var count)
        {
            log.Warned($"{names.References} has {count} partitions, and only partition 0 is used. Other producers must name that one.");
        }
    }

    private TopicSpecification Specify(string topic)
    {
        var settings = clients.Settings;
        var days = settings.RetentionDays + (topic == names.References ? ExtraReferenceDays : 0);
        var keepsAll = settings.RetentionDays == 0 || topic == names.Masks;

        // One partition gives the reference data one order, and so a horizon.
        var hasOnePartition = topic == names.References || topic == names.Masks || topic == names.DeadLetters;
        var specification = new TopicSpecification
        {
            Name = topic,
            NumPartitions = hasOnePartition ? 1 : settings.Partitions,
            ReplicationFactor = (short)settings.Replicas,
            Configs = new()
            {
                ["retention.ms"] = $"{(keepsAll ? -1 : days * TimeSpan.MillisecondsPerDay)}",

                // All records of a stream share a key, so a broker that compacts by default would keep only the last.
                ["cleanup.policy"] = "delete",
            },
        };
        if (topic == names.Masks)
        {
            specification.Configs["retention.bytes"] = "-1";
        }

        return specification;
    }
}
