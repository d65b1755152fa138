using System.Diagnostics;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;
using Windstream.Engine.Configuration;
using Windstream.Engine.Hosting;
using Windstream.Engine.Observability;

namespace Windstream.Sources.Kafka;

/// <summary>Makes librdkafka clients: our defaults, then the user's settings, then those that must not be changed.</summary>
public sealed class KafkaClients(string brokers, KafkaSettings settings, FatalErrors fatalErrors, ILogger log) : IDisposable
{
    private static readonly string[] SecretWords =
        ["password", "secret", "passphrase", "key.pem", "jaas", "oauthbearer.config", "private.key"];

    private static readonly Dictionary<string, string> ProducerRules = new()
    {
        ["enable.idempotence"] = "true",
        // Java's choice, so that other producers put a stream in the same partition.
        ["partitioner"] = "murmur2_random",
        // A record that timed out would let the next one overtake it.
        ["message.timeout.ms"] = "0",
    };

    private static readonly Dictionary<string, string> ConsumerRules = new()
    {
        ["enable.auto.offset.store"] = "false",
        // The readers notice the gap in the offsets themselves, and report it.
        ["auto.offset.reset"] = "earliest",
        ["enable.partition.eof"] = "true",
    };

    private static readonly TimeSpan ErrorLifetime = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, string> _given = Normalise(settings.Client);
    private readonly LogThrottle _errors = new(TimeSpan.FromSeconds(30));
    private readonly Lock _creating = new();
    private int _adminCalls;
    private IProducer<byte[], byte[]>? _producer;
    private IAdminClient? _admin;
    private string? _lastError;
    private long _lastErrorAt;

    public KafkaSettings Settings => settings;

    public string Brokers => brokers;

    public string Group => settings.Group ?? settings.Prefix;

    public bool UsesConsumerProtocol => _given.GetValueOrDefault("group.protocol") == "consumer";

    public string SecurityProtocol => _given.GetValueOrDefault("security.protocol", "plaintext").ToLowerInvariant();

    public IProducer<byte[], byte[]> Producer => GetOrCreate(ref _producer, NewProducer);

    private IAdminClient Admin => GetOrCreate(ref _admin, () => new DependentAdminClientBuilder(Producer.Handle).Build());

    /// <param name="configure">
    /// Given for a member of the group. Without it the consumer reads where it is told, and commits nothing.
    /// </param>
    public IConsumer<byte[], byte[]> NewConsumer(Action<ConsumerBuilder<byte[], byte[]>>? configure = null)
    {
        var defaults = new Dictionary<string, string>
        {
            ["group.id"] = Group,
            ["auto.commit.interval.ms"] = "500",
            ["queued.max.messages.kbytes"] = "16384",
            ["fetch.queue.backoff.ms"] = "20",
            ["fetch.wait.max.ms"] = "100",
        };
        if (!UsesConsumerProtocol)
        {
            // A dead node's partitions should move about as soon as its windows do. The newer protocol leaves these to the broker.
            defaults["session.timeout.ms"] = "8000";
            defaults["heartbeat.interval.ms"] = "1000";
            defaults["partition.assignment.strategy"] = "cooperative-sticky";
        }

        var rules = new Dictionary<string, string>(ConsumerRules) { ["enable.auto.commit"] = $"{configure is not null}" };
        var builder = new ConsumerBuilder<byte[], byte[]>(Merge(defaults, rules)).SetLogHandler(OnLog).SetErrorHandler(OnError);
        configure?.Invoke(builder);
        return CreateOrExplain(builder.Build);
    }

    /// <summary>For the calls of background work, which may still be under way when the process ends.</summary>
    public T Administer<T>(Func<IAdminClient, T> call)
    {
        try
        {
            ObjectDisposedException.ThrowIf(Interlocked.Increment(ref _adminCalls) < 0, this);
            return call(Admin);
        }
        finally
        {
            Interlocked.Decrement(ref _adminCalls);
        }
    }

    /// <summary>A call that fails often knows only that it timed out, while the client has just been told why.</summary>
    public string Explain(KafkaException error)
    {
        var isRecent = Stopwatch.GetElapsedTime(_lastErrorAt) < ErrorLifetime;
        var text = Redact(error.Message);
        return isRecent && error.Error.IsLocalError ? $"{text} ({_lastError})" : text;
    }

    /// <summary>The only client whose questions make a broker create a topic, with the broker's own defaults.</summary>
    public IAdminClient NewAutoCreatingClient() =>
        new AdminClientBuilder(Merge([], new() { ["allow.auto.create.topics"] = "true" })).SetLogHandler(OnLog).Build();

    public string Redact(string text) => _given
        .Where(pair => pair.Value.Length > 0 && SecretWords.Any(word => pair.Key.Contains(word, StringComparison.Ordinal)))
        .Aggregate(text, (redacted, secret) => redacted.Replace(secret.Value, "[secret]", StringComparison.Ordinal));

    public void Dispose()
    {
        // librdkafka would free the memory under a call that is waiting for a broker. The process is ending, so it may stay.
        if (Interlocked.Exchange(ref _adminCalls, int.MinValue / 2) == 0)
        {
            _admin?.Dispose();
            _producer?.Dispose();
        }
    }

    private static Dictionary<string, string> Normalise(IReadOnlyDictionary<string, string> client)
    {
        var given = new Dictionary<string, string>();
        foreach (var (name, value) in client)
        {
            var key = ToLibrdkafkaKey(name);
            var needed = ProducerRules.GetValueOrDefault(key) ?? ConsumerRules.GetValueOrDefault(key);
            if (needed is not null && !needed.Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                throw new UsageException($"Setting Kafka:Client:{key} must stay {needed}: nothing may be lost or reordered.");
            }

            given[key] = value;
        }

        return given;
    }

    // An environment variable may have underscores for the dots. The underscore of log_level is librdkafka's own.
    private static string ToLibrdkafkaKey(string name)
    {
        var key = name.ToLowerInvariant().Replace(':', '.');
        return key.Contains('.') || key == "log_level" ? key : key.Replace('_', '.');
    }

    private IProducer<byte[], byte[]> NewProducer()
    {
        var defaults = new Dictionary<string, string>
        {
            ["compression.type"] = "lz4",
            ["linger.ms"] = "2",
        };
        return new ProducerBuilder<byte[], byte[]>(Merge(defaults, ProducerRules)).SetLogHandler(OnLog).SetErrorHandler(OnError).Build();
    }

    private Dictionary<string, string> Merge(Dictionary<string, string> defaults, Dictionary<string, string> rules)
    {
        var merged = new Dictionary<string, string>(defaults)
        {
            ["bootstrap.servers"] = brokers,
            ["client.id"] = "windstream",
            ["reconnect.backoff.max.ms"] = "2000",
            ["socket.keepalive.enable"] = "true",
            ["socket.nagle.disable"] = "true",

            // A topic that a broker makes by itself has one partition, and the broker's retention.
            ["allow.auto.create.topics"] = "false",

            // By default it takes five minutes to learn of new partitions, or of a new leader where nothing is being fetched.
            ["topic.metadata.refresh.interval.ms"] = "3000",
            ["metadata.max.age.ms"] = "900000",

            // For this long a client goes on believing in the partitions of a topic that has been deleted.
            ["topic.metadata.propagation.max.ms"] = "3000",
        };
        foreach (var (key, value) in _given.Concat(rules))
        {
            merged[key] = value;
        }

        return merged;
    }

    private T GetOrCreate<T>(ref T? client, Func<T> create)
    {
        lock (_creating)
        {
            client ??= CreateOrExplain(create);
            return client;
        }
    }

    private T CreateOrExplain<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new UsageException($"Setting Kafka:Client: {Redact(error.Message)}");
        }
    }

    private void OnLog(IClient client, LogMessage message)
    {
        // CONFWARN says that a consumer's setting was given to a producer, which is how all settings are given. FAIL repeats an error.
        if (message.Facility is "CONFWARN" or "FAIL" or "ERROR")
        {
            return;
        }

        var level = message.Level <= SyslogLevel.Warning ? LogLevel.Warning : LogLevel.Debug;
        if (log.IsEnabled(level))
        {
            var text = Redact(message.Message);
            log.FromKafka(level, text);
        }
    }

    private void OnError(IClient client, Error error)
    {
        var text = Redact(error.Reason);
        if (error.Code != ErrorCode.Local_AllBrokersDown)
        {
            _lastError = text;
            _lastErrorAt = Stopwatch.GetTimestamp();
        }
        if (error.IsFatal)
        {
            fatalErrors.Report(new IOException($"Kafka: {text}"));
        }
        else if (_errors.IsDue($"{error.Code}"))
        {
            log.FromKafka(LogLevel.Warning, text);
        }
    }
}
