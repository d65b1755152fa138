using System.Runtime.InteropServices;

namespace Windstream.Formats.EcCodes;

/// <summary>The functions of eccodes.h that we use. A context of zero is the default one.</summary>
internal static unsafe partial class EcCodesApi
{
    public const int NotFound = -10;
    public const int LogError = 2;
    public const int LogFatal = 3;
    public const double MissingDouble = -1e100;

    private const string Library = NativeLibraries.EcCodes;

    [LibraryImport(Library, EntryPoint = "codes_context_get_default")]
    public static partial nint DefaultContext();

    [LibraryImport(Library, EntryPoint = "codes_context_set_logging_proc")]
    public static partial void SetLogging(nint context, delegate* unmanaged<nint, int, nint, void> log);

    [LibraryImport(Library, EntryPoint = "codes_definition_path")]
    public static partial nint DefinitionPath(nint context);

    [LibraryImport(Library, EntryPoint = "codes_context_set_definitions_path", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetDefinitionPath(nint context, string path);

    [LibraryImport(Library, EntryPoint = "codes_get_error_message")]
    public static partial nint ErrorMessage(int code);

    [LibraryImport(Library, EntryPoint = "codes_handle_new_from_message_copy")]
    public static partial nint NewFromMessage(nint context, ReadOnlySpan<byte> message, nuint length);

    [LibraryImport(Library, EntryPoint = "codes_grib_handle_new_from_samples", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint NewGribFromSample(nint context, string sample);

    [LibraryImport(Library, EntryPoint = "codes_bufr_handle_new_from_samples", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint NewBufrFromSample(nint context, string sample);

    [LibraryImport(Library, EntryPoint = "codes_handle_delete")]
    public static partial int Delete(nint handle);

    [LibraryImport(Library, EntryPoint = "codes_is_defined", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int IsDefined(CodesHandle handle, string key);

    [LibraryImport(Library, EntryPoint = "codes_get_native_type", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetNativeType(CodesHandle handle, string key, out int type);

    [LibraryImport(Library, EntryPoint = "codes_get_size", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetSize(CodesHandle handle, string key, out nuint size);

    [LibraryImport(Library, EntryPoint = "codes_get_long", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetLong(CodesHandle handle, string key, out CLong value);

    [LibraryImport(Library, EntryPoint = "codes_get_double", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetDouble(CodesHandle handle, string key, out double value);

    [LibraryImport(Library, EntryPoint = "codes_get_string", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetString(CodesHandle handle, string key, Span<byte> text, ref nuint length);

    [LibraryImport(Library, EntryPoint = "codes_get_string_array", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetStrings(CodesHandle handle, string key, Span<nint> texts, ref nuint length);

    [LibraryImport(Library, EntryPoint = "codes_get_long_array", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetLongs(CodesHandle handle, string key, CLong* values, ref nuint length);

    [LibraryImport(Library, EntryPoint = "codes_get_double_array", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetDoubles(CodesHandle handle, string key, Span<double> values, ref nuint length);

    [LibraryImport(Library, EntryPoint = "codes_set_long", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetLong(CodesHandle handle, string key, CLong value);

    [LibraryImport(Library, EntryPoint = "codes_set_double", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetDouble(CodesHandle handle, string key, double value);

    [LibraryImport(Library, EntryPoint = "codes_set_string", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetString(CodesHandle handle, string key, string value, ref nuint length);

    [LibraryImport(Library, EntryPoint = "codes_set_long_array", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetLongs(CodesHandle handle, string key, CLong* values, nuint length);

    [LibraryImport(Library, EntryPoint = "codes_set_double_array", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetDoubles(CodesHandle handle, string key, ReadOnlySpan<double> values, nuint length);

    [LibraryImport(Library, EntryPoint = "codes_get_message")]
    public static partial int GetMessage(CodesHandle handle, out byte* message, out nuint length);

    [LibraryImport(Library, EntryPoint = "codes_bufr_keys_iterator_new")]
    public static partial nint NewKeyIterator(CodesHandle handle, CULong filter);

    [LibraryImport(Library, EntryPoint = "codes_bufr_keys_iterator_next")]
    public static partial int NextKey(nint iterator);

    [LibraryImport(Library, EntryPoint = "codes_bufr_keys_iterator_get_name")]
    public static partial nint KeyName(nint iterator);

    [LibraryImport(Library, EntryPoint = "codes_bufr_keys_iterator_delete")]
    public static partial int DeleteKeyIterator(nint iterator);
}
