using System.Text;
using System.Text.Json;

namespace Windstream.Engine.Configuration;

/// <summary>Puts a JSON syntax error into plain words. The text is never quoted, because it may hold a password.</summary>
internal static class JsonFaults
{
    public static string Describe(JsonException error, byte[] content)
    {
        // The reader knows byte order marks.
        using var reader = new StreamReader(new MemoryStream(content));
        var text = reader.ReadToEnd();

        // The parser counts lines and bytes from 0.
        var lines = text.Split('\n');
        var index = (int)Math.Clamp(error.LineNumber ?? 0, 0, lines.Length - 1);
        var bytes = Encoding.UTF8.GetBytes(lines[index]);
        var column = Encoding.UTF8.GetCharCount(bytes.AsSpan(0, (int)Math.Clamp(error.BytePositionInLine ?? 0, 0, bytes.Length)));
        var earlier = Array.FindLastIndex(lines[..index], line => line.Trim().Length > 0 && !line.TrimStart().StartsWith('/'));
        var startsLine = lines[index][..column].Trim().Length == 0 && earlier >= 0;
        var rest = lines[index][column..].Trim();
        bool Says(string words) => error.Message.Contains(words, StringComparison.Ordinal);

        if (text.Trim().Length == 0)
        {
            return "line 1: the file is empty; it needs at least { }";
        }

        if (startsLine && rest.Length == 0)
        {
            return $"line {earlier + 1}: the file ends before every {{ and [ is closed";
        }

        if (startsLine && rest.StartsWith('"') && Says("after a value"))
        {
            return $"line {earlier + 1}: a comma is missing at the end of the line";
        }

        var cause = rest.FirstOrDefault() switch
        {
            _ when Says("escap") && rest.Length > 0 && !char.IsControl(rest[0]) => @"a backslash in a text must be doubled, as in C:\\data",
            _ when Says("within a JSON string") || Says("end of string") => "a text is not closed with a double quote",
            '\'' or '‘' or '“' or '”' => "names and texts need plain double quotes",
            '#' => "a comment starts with //, not with #",
            '\0' => "the file ends before every { and [ is closed",
            _ when Says("after a property name") => "a colon must follow the name",
            _ when Says("after a single JSON value") => "there is more after the last closing brace",
            ',' => "there is a comma too many, or a value is missing",
            '}' or ']' => "this bracket does not match the one that is open, or a value is missing",
            _ when Says("start of a property name") => "a name must stand in double quotes",
            '"' => "a comma is missing",
            _ when Says("after a value") => "a comma is missing, or a text has a double quote inside",
            _ => "a value must be a number such as 0.5, true, false, or a text in double quotes, and the file must start with {",
        };
        return $"line {index + 1}, column {column + 1}: {cause}";
    }
}
