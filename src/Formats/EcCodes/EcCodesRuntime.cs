using System.Runtime.InteropServices;

namespace Windstream.Formats.EcCodes;

/// <summary>Sets up ecCodes once for the process, and turns its log into the text of our errors.</summary>
internal static class EcCodesRuntime
{
    private const int MaxLoggedLines = 3;

    private static readonly Lazy<bool> Started = new(Configure);

    // ecCodes logs on the thread that called it.
    [ThreadStatic]
    private static List<string>? _log;

    /// <summary>Comes before the first call on a new message.</summary>
    public static void Begin()
    {
        _ = Started.Value;
        _log?.Clear();
    }

    /// <summary>The errors that were logged since the last call, even by functions that reported success. Empty if none.</summary>
    public static string TakeLog()
    {
        var text = string.Join("; ", _log ?? []);
        _log?.Clear();
        return text;
    }

    public static void Check(int code, string key)
    {
        if (code != 0)
        {
            throw Error($"ecCodes, key '{key}': {Marshal.PtrToStringUTF8(EcCodesApi.ErrorMessage(code))}");
        }
    }

    public static BadInputException Error(string what) => new(TakeLog() is { Length: > 0 } log ? $"{what} ({log})" : what);

    private static unsafe bool Configure()
    {
        NativeLibraries.Require(NativeLibraries.EcCodes);
        var context = EcCodesApi.DefaultContext();
        EcCodesApi.SetLogging(context, &Log);

        // Last, so that a user's own table for a centre wins.
        var installed = Marshal.PtrToStringUTF8(EcCodesApi.DefinitionPath(context));
        EcCodesApi.SetDefinitionPath(context, $"{installed}{Path.PathSeparator}{LocalDefinitions.Folder}");
        return true;
    }

    [UnmanagedCallersOnly]
    private static void Log(nint context, int level, nint message)
    {
        var text = Marshal.PtrToStringUTF8(message)?.Trim() ?? "";
        if (level == EcCodesApi.LogFatal)
        {
            // ecCodes counts on its logger not to return from these.
            Environment.FailFast($"ecCodes: {text}");
        }

        _log ??= [];
        if (level == EcCodesApi.LogError && _log.Count < MaxLoggedLines && !_log.Contains(text))
        {
            _log.Add(text.Replace(Path.PathSeparator + LocalDefinitions.Folder, "", StringComparison.Ordinal));
        }
    }
}
