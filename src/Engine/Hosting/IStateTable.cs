using Google.Protobuf;

namespace Windstream.Engine.Hosting;

/// <param name="Order">As it was given to <see cref="IStateTable.Write"/>.</param>
/// <param name="Age">Since it was written, by the database's clock. Time in which the database was down does not count.</param>
public sealed record StateRow(string Key, byte[] Value, long Order, TimeSpan Age)
{
    public const uint Version = 1;

    /// <exception cref="InvalidDataException">A newer release has written it.</exception>
    public T Parse<T>(MessageParser<T> parser)
        where T : IMessage<T>
    {
        var message = parser.ParseFrom(Value);
        var version = (uint)message.Descriptor.FindFieldByName("version").Accessor.GetValue(message);
        return version <= Version
            ? message
            : throw new InvalidDataException($"'{Key}' in the database has format version {version}; a newer Windstream wrote it.");
    }
}

/// <summary>
/// A few small values that a service keeps in the database of its journal, so that they are backed up and lost together with it.
/// state.proto has the keys and the values.
/// </summary>
public interface IStateTable
{
    /// <summary>The rows whose keys start with the prefix.</summary>
    IReadOnlyList<StateRow> List(string prefix);

    /// <param name="order">A row with a higher one is not replaced.</param>
    /// <returns>False when the row has stayed.</returns>
    bool Write(string key, IMessage value, long order = 0);

    void Delete(string key);

    StateRow? Find(string key) => List(key).FirstOrDefault(row => row.Key == key);
}

public static class StateTable
{
    /// <summary>What the log calls it.</summary>
    public const string Name = "The journal";
}
