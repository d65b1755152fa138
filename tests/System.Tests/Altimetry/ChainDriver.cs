using Google.Protobuf;
using Windstream.Formats;
using Windstream.Formats.Tables;
using Windstream.Host.Chains;
using Windstream.Host.Configuration;
using Windstream.Host.Decoding;
using Windstream.Messages;
using Windstream.Messages.Altimetry;
using Windstream.Messages.References;
using Windstream.Messages.Windows;
using Windstream.Science.Windows;
using Windstream.Sinks;

namespace Windstream.Tests.Altimetry;

/// <summary>Plays the entities, the sinks and a consumer of the topic, one step at a time.</summary>
internal sealed class ChainDriver(params string[] settings) : IReferences
{
    private readonly AltimeterChain _chain = new(Settings.Load(null, settings));
    private readonly Dictionary<WindowKey, IWindowState> _windows = [];
    private readonly HashSet<WindowKey> _revised = [];
    private readonly OrderedDictionary<ReferenceEntry, ByteString> _references = [];
    private long _revision;

    public ProductFormats Formats { get; init; } = ProductFormats.Csv;

    /// <summary>The latest of each window, by folder.</summary>
    public SortedDictionary<string, Product> Products { get; } = new(StringComparer.Ordinal);

    /// <summary>What a consumer holds that applies every update.</summary>
    public SortedDictionary<string, AltimeterUpdate> Topic { get; } = new(StringComparer.Ordinal);

    public List<string> Warnings { get; } = [];

    public ChainDriver Feed(params IEnumerable<InputRecord> records)
    {
        foreach (var record in records)
        {
            _chain.Check(record);
            foreach (var window in SynopticWindow.Covering(record.Start - _chain.MarginAfter, record.End))
            {
                var key = new WindowKey(record.Kind, record.Satellite, record.Instrument, window);
                _windows.TryAdd(key, _chain.Open(key, null));
                Follow(key, _windows[key].Accept(record, record.ComputeIdentity()));
            }
        }

        return this;
    }

    /// <summary>Adds reference data, and tells the windows.</summary>
    public ChainDriver Give(params IEnumerable<Decoded> items)
    {
        foreach (var batch in items.OfType<DecodedBatch>())
        {
            _references[new($"{_references.Count}", batch.Kind, batch.Start, batch.End, "given", batch.Labels)] = batch.Payload().ToByteString();
        }

        foreach (var (key, state) in _windows)
        {
            Follow(key, state.Refresh());
        }

        return this;
    }

    public void Restart()
    {
        foreach (var (key, state) in _windows.ToList())
        {
            _windows[key] = _chain.Open(key, state.Save().ToByteString());
        }
    }

    /// <param name="crash">The job runs twice, as after a crash between the sinks and the confirmation.</param>
    /// <returns>The updates that went to the topic.</returns>
    public List<AltimeterUpdate> Publish(bool final = false, bool crash = false)
    {
        var sent = new List<AltimeterUpdate>();
        foreach (var key in _revised)
        {
            var job = new Job { Window = key.ToString(), Payload = _windows[key].Publish(final).ToByteString(), Revision = ++_revision, Final = final };
            var output = Enumerable.Range(0, crash ? 2 : 1).Select(_ => Run(key, job, sent)).ToList()[^1];
            _windows[key].Confirm(job, new() { Payload = output.Result?.ToByteString() ?? ByteString.Empty });
        }

        _revised.Clear();
        return sent;
    }

    public ChainDriver Close()
    {
        foreach (var (key, state) in _windows)
        {
            Follow(key, state.Close());
        }

        Publish(final: true);
        return this;
    }

    /// <summary>A table of each window, read back from its first file.</summary>
    public List<Table> Tables(string stem)
    {
        using var folder = new TempFolder();
        return [.. Products.Values.Select(product =>
        {
            File.WriteAllBytes(folder.PathOf(stem), product.Files.First(file => Path.GetFileNameWithoutExtension(file.Name) == stem).Content);
            return TableFiles.Read(folder.PathOf(stem));
        })];
    }

    public double[] Column(string stem, string name) => [.. Tables(stem).SelectMany(table => table.Numbers(name))];

    IReadOnlyList<ReferenceEntry> IReferences.Find(string kind, DateTime from, DateTime to) =>
        [.. _references.Keys.Where(entry => entry.Kind == kind && entry.Start <= to && entry.End >= from)];

    T IReferences.Load<T>(ReferenceEntry entry, Func<ByteString, T> parse, Func<T, long> sizeInBytes) => parse(_references[entry]);

    private JobOutput Run(WindowKey key, Job job, List<AltimeterUpdate> sent)
    {
        var output = _chain.Run(job, new(key, this, Formats));
        var product = Assert.Single(output.Products);
        Products[product.Folder] = product;
        Warnings.AddRange(output.Warnings);
        foreach (var entry in product.TopicEntries())
        {
            var update = AltimeterUpdate.Parser.ParseFrom(entry.Value.ToByteString());
            sent.Add(update);
            Topic[entry.Key] = update;
            if (update.Withdrawn)
            {
                Topic.Remove(entry.Key);
            }
        }

        return output;
    }

    private void Follow(WindowKey key, WindowEffects effects)
    {
        if (effects.Revised)
        {
            _revised.Add(key);
        }
    }
}
