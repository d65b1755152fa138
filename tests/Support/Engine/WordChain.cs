using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Windstream.Engine.Chains;
using Windstream.Engine.Products;
using Windstream.Engine.Windows;
using Windstream.Messages;

namespace Windstream.Tests.Support;

/// <summary>
/// A chain whose records each hold a word. A window gives a job for each word, or, if it <see cref="Publishes"/>, one product with
/// all its words in order.
/// </summary>
internal sealed class WordChain(string kind) : IChain
{
    /// <summary>A window throws on this word.</summary>
    public const string Poison = "poison";

    public static DateTime Midnight { get; } = new(2024, 1, 2, 0, 0, 0, DateTimeKind.Utc);

    public string Kind => kind;

    public Windowing Windowing { get; init; } = new(WindowsKeptOpen: 2);

    public bool Publishes { get; init; }

    public bool FollowsReferences { get; init; }

    public TimeSpan? QuietTime { get; init; }

    public IReadOnlyList<string> Emits { get; init; } = [];

    /// <summary>By default, each word goes on to all the kinds in <see cref="Emits"/>.</summary>
    public Func<InputRecord, IEnumerable<InputRecord>>? Emit { get; init; }

    /// <summary>Takes the place of a job's usual work.</summary>
    public Func<JobContext, JobOutput>? Work { get; init; }

    public static InputRecord Record(string word, double hours = 0, string satellite = "one", string kind = "words") => new()
    {
        Version = InputRecord.CurrentVersion,
        Kind = kind,
        Satellite = satellite,
        Instrument = "pen",
        StartMicros = Micros.From(Midnight.AddHours(hours)),
        EndMicros = Micros.From(Midnight.AddHours(hours)),
        Payload = ByteString.CopyFromUtf8(word),
    };

    public void Check(InputRecord record)
    {
        if (record.Payload.IsEmpty)
        {
            throw new InvalidDataException("it has no word");
        }
    }

    public IWindowState Open(WindowKey key, ByteString? saved) => new Words(Publishes, saved);

    public JobOutput Run(Job job, JobContext context) =>
        Work?.Invoke(context) ?? (job.HasRevision ? Publish(job, context.Window) : PassOn(InputRecord.Parser.ParseFrom(job.Payload)));

    private static JobOutput Publish(Job job, WindowKey key)
    {
        var product = new Product
        {
            Identity = key.ToString(),
            Family = key.Kind,
            Satellite = key.Satellite,
            Folder = $"{key.Kind}/{key.Satellite}/{key.Window.Name}",
            Files = [new("words.txt", Encoding.UTF8.GetBytes(StringValue.Parser.ParseFrom(job.Payload).Value))],
            InformationName = "words.json",
            Information = [],
            Start = key.Window.Start,
            End = key.Window.End,
            Revision = job.Revision,
            Final = job.Final,
        };
        return new() { Products = [product] };
    }

    private JobOutput PassOn(InputRecord record)
    {
        var emitted = Emit?.Invoke(record) ?? Emits.Select(downstream => new InputRecord(record) { Kind = downstream, Version = 0 });
        return new() { Records = [.. emitted], Counts = new Dictionary<string, long> { [$"{kind}_passed_on"] = 1 } };
    }

    private sealed class Words(bool publishes, ByteString? saved) : IWindowState
    {
        private readonly List<string> _words =
            saved is null ? [] : [.. StringValue.Parser.ParseFrom(saved).Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        public WindowEffects Accept(InputRecord record, string identity)
        {
            var word = record.Payload.ToStringUtf8();
            _words.Add(word == Poison ? throw new InvalidOperationException("a defect") : word);
            return publishes ? new() { Revised = true } : new() { Jobs = [record] };
        }

        public WindowEffects Close() => WindowEffects.None;

        public IMessage Publish(bool final) => Save();

        public IMessage Save() => new StringValue { Value = string.Join(' ', _words.Order(StringComparer.Ordinal)) };
    }
}
