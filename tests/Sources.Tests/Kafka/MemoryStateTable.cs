using Google.Protobuf;
using Windstream.Engine.Hosting;

namespace Windstream.Tests.Kafka;

internal sealed class MemoryStateTable : IStateTable
{
    public Dictionary<string, StateRow> Rows { get; set; } = [];

    public IReadOnlyList<StateRow> List(string prefix) =>
        [.. Rows.Values.Where(row => row.Key.StartsWith(prefix, StringComparison.Ordinal))];

    public bool Write(string key, IMessage value, long order = 0)
    {
        if (Rows.GetValueOrDefault(key)?.Order > order)
        {
            return false;
        }

        Rows[key] = new(key, value.ToByteArray(), order, TimeSpan.Zero);
        return true;
    }

    public void Delete(string key) => Rows.Remove(key);
}
