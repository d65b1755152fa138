namespace Windstream.Host.References;

/// <summary>Keeps the values that were used last, up to a total size. A value is made once, however many threads want it.</summary>
internal sealed class ReferenceCache(long capacityBytes)
{
    private readonly Dictionary<(string Key, Type Type), Slot> _slots = [];
    private long _uses;
    private long _bytes;

    public T GetOrAdd<T>(string key, Func<T> make, Func<T, long> sizeInBytes)
        where T : class
    {
        Slot? slot;
        lock (_slots)
        {
            if (!_slots.TryGetValue((key, typeof(T)), out slot))
            {
                _slots[(key, typeof(T))] = slot = new();
            }

            slot.LastUse = ++_uses;
        }

        lock (slot)
        {
            try
            {
                return (T)(slot.Value ??= Admit(slot, make(), sizeInBytes));
            }
            catch
            {
                lock (_slots)
                {
                    slot.Bytes = 0;
                    _slots.Remove((key, typeof(T)));
                }

                throw;
            }
        }
    }

    public T? Peek<T>(string key)
        where T : class
    {
        lock (_slots)
        {
            return _slots.GetValueOrDefault((key, typeof(T)))?.Value as T;
        }
    }

    private T Admit<T>(Slot slot, T value, Func<T, long> sizeInBytes)
    {
        lock (_slots)
        {
            slot.Bytes = Math.Max(1, sizeInBytes(value));
            _bytes = _slots.Values.Sum(other => other.Bytes);
            foreach (var (key, old) in _bytes <= capacityBytes ? [] : _slots.Where(pair => pair.Value.Bytes > 0).OrderBy(pair => pair.Value.LastUse).ToList())
            {
                if (_bytes > capacityBytes && old != slot)
                {
                    _bytes -= old.Bytes;
                    _slots.Remove(key);
                }
            }
        }

        return value;
    }

    private sealed class Slot
    {
        public object? Value { get; set; }

        public long Bytes { get; set; }

        public long LastUse { get; set; }
    }
}
