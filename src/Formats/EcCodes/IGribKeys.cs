namespace Windstream.Formats.EcCodes;

/// <summary>ecCodes' keys, of a message or as a converter has copied them into another format.</summary>
internal interface IGribKeys
{
    bool Has(string key);

    long GetLong(string key);

    long[] GetLongs(string key);

    double GetDouble(string key);

    string GetString(string key);
}
