using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using static Windstream.Formats.EcCodes.EcCodesRuntime;

namespace Windstream.Formats.EcCodes;

/// <summary>
/// One GRIB or BUFR message in ecCodes. Handles may be used on several threads, each by one at a time.
/// Every failure is a <see cref="BadInputException"/> with what ecCodes logged. ecCodes' missing double is NaN here, both ways;
/// GRIB values under a bitmap come as the key <c>missingValue</c> says.
/// </summary>
public sealed unsafe class CodesHandle : SafeHandle, IGribKeys
{
    /// <summary>The most values that one key may claim to have. A global grid of 0.04 degrees has 41 million points.</summary>
    public const int MaxValues = 50_000_000;

    private const int TypeString = 3;

    public CodesHandle()
        : base(0, ownsHandle: true)
    {
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>Copies the message.</summary>
    public static CodesHandle FromMessage(ReadOnlySpan<byte> message)
    {
        Begin();
        return Own(EcCodesApi.NewFromMessage(0, message, (nuint)message.Length), "ecCodes cannot read the message");
    }

    /// <param name="sample">One of ecCodes' samples, such as <c>BUFR4</c> or <c>regular_ll_sfc_grib2</c>.</param>
    public static CodesHandle FromSample(string sample)
    {
        Begin();
        var isBufr = sample.StartsWith("BUFR", StringComparison.Ordinal);
        return Own(
            isBufr ? EcCodesApi.NewBufrFromSample(0, sample) : EcCodesApi.NewGribFromSample(0, sample), $"ecCodes has no sample {sample}");
    }

    public bool Has(string key) => EcCodesApi.IsDefined(this, key) != 0;

    public bool IsText(string key) => EcCodesApi.GetNativeType(this, key, out var type) == 0 && type == TypeString;

    /// <summary>The number of values; zero for a key that is not there.</summary>
    public int Size(string key)
    {
        var code = EcCodesApi.GetSize(this, key, out var size);
        if (code == EcCodesApi.NotFound)
        {
            return 0;
        }

        Check(code, key);
        return size <= MaxValues ? (int)size : throw new BadInputException($"'{key}' claims {size} values, over the limit of {MaxValues}");
    }

    public long GetLong(string key)
    {
        Check(EcCodesApi.GetLong(this, key, out var value), key);
        return value.Value;
    }

    public double GetDouble(string key)
    {
        Check(EcCodesApi.GetDouble(this, key, out var value), key);
        return value == EcCodesApi.MissingDouble ? double.NaN : value;
    }

    public string GetString(string key)
    {
        Span<byte> text = stackalloc byte[1024];
        text.Clear();
        var length = (nuint)text.Length - 1;
        Check(EcCodesApi.GetString(this, key, text, ref length), key);
        return Encoding.Latin1.GetString(text[..text.IndexOf((byte)0)]);
    }

    public string[] GetStrings(string key)
    {
        var texts = new nint[Size(key)];
        var length = (nuint)texts.Length;
        try
        {
            Check(EcCodesApi.GetStrings(this, key, texts, ref length), key);
            return
            [
                .. texts.Take((int)length)
                    .Select(text => Encoding.Latin1.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text))),
            ];
        }
        finally
        {
            Array.ForEach(texts, text => NativeMemory.Free((void*)text));
        }
    }

    public long[] GetLongs(string key)
    {
        var values = new CLong[Size(key)];
        var length = (nuint)values.Length;
        fixed (CLong* first = values)
        {
            Check(EcCodesApi.GetLongs(this, key, first, ref length), key);
        }

        return Array.ConvertAll(values[..(int)length], value => (long)value.Value);
    }

    public double[] GetDoubles(string key)
    {
        var values = new double[Size(key)];
        var count = GetDoubles(key, values);
        return count == values.Length ? values : values[..count];
    }

    /// <returns>How many values were written.</returns>
    public int GetDoubles(string key, Span<double> values)
    {
        var length = (nuint)values.Length;
        Check(EcCodesApi.GetDoubles(this, key, values, ref length), key);
        values[..(int)length].Replace(EcCodesApi.MissingDouble, double.NaN);
        return (int)length;
    }

    public void Set(string key, long value) => Check(EcCodesApi.SetLong(this, key, new((nint)value)), key);

    public void Set(string key, double value) =>
        Check(EcCodesApi.SetDouble(this, key, double.IsNaN(value) ? EcCodesApi.MissingDouble : value), key);

    public void Set(string key, string value)
    {
        var length = (nuint)Encoding.UTF8.GetByteCount(value);
        Check(EcCodesApi.SetString(this, key, value, ref length), key);
    }

    public void SetLongs(string key, ReadOnlySpan<long> values)
    {
        fixed (CLong* first = Array.ConvertAll(values.ToArray(), value => new CLong((nint)value)))
        {
            Check(EcCodesApi.SetLongs(this, key, first, (nuint)values.Length), key);
        }
    }

    public void SetDoubles(string key, ReadOnlySpan<double> values)
    {
        var coded = ArrayPool<double>.Shared.Rent(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            coded[i] = double.IsNaN(values[i]) ? EcCodesApi.MissingDouble : values[i];
        }

        var code = EcCodesApi.SetDoubles(this, key, coded, (nuint)values.Length);
        ArrayPool<double>.Shared.Return(coded);
        Check(code, key);
    }

    /// <summary>The encoded message. For BUFR, set <c>pack</c> first.</summary>
    public byte[] ToBytes()
    {
        Check(EcCodesApi.GetMessage(this, out var message, out var length), "message");
        var bytes = new ReadOnlySpan<byte>(message, checked((int)length)).ToArray();
        GC.KeepAlive(this);
        return bytes;
    }

    /// <summary>The keys of an unpacked BUFR message in their order, such as <c>#2#latitude</c>.</summary>
    internal IEnumerable<string> BufrKeys()
    {
        var iterator = EcCodesApi.NewKeyIterator(this, default);
        try
        {
            while (EcCodesApi.NextKey(iterator) != 0)
            {
                yield return Marshal.PtrToStringUTF8(EcCodesApi.KeyName(iterator))!;
            }
        }
        finally
        {
            _ = EcCodesApi.DeleteKeyIterator(iterator);
            GC.KeepAlive(this);
        }
    }

    protected override bool ReleaseHandle() => EcCodesApi.Delete(handle) == 0;

    private static CodesHandle Own(nint pointer, string failure) => pointer == 0 ? throw Error(failure) : new() { handle = pointer };
}
