using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Windstream.Formats.Text;

/// <summary>A line that is not blank, as a place in the text.</summary>
/// <param name="Number">From 1.</param>
internal readonly record struct TextLine(int Number, int Start, int Length);

/// <summary>
/// Cuts text into lines and cells. A CSV library would not do: these tables also have runs of spaces between columns, and
/// titles with a lone quote that must not swallow the rows below.
/// </summary>
internal static partial class TextLines
{
    private const int LongestLine = 1 << 16;

    private static readonly SearchValues<char> Blank = SearchValues.Create(" \t,;|\"\f\x1a\u00a0");

    public static IEnumerable<TextLine> Of(string text)
    {
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            var end = EndOfLine(text, start);
            var spanned = 0;
            if (CloseOfQuotedCell(text, start, end) is { } close)
            {
                (spanned, end) = (text.AsSpan(start, close - start).Count('\n'), close);
            }

            if (end - start > LongestLine)
            {
                throw new BadInputException($"line {number} is longer than {LongestLine} characters");
            }

            if (text.AsSpan(start, end - start).ContainsAnyExcept(Blank))
            {
                yield return new(number, start, end - start);
            }

            number += spanned;
            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }
    }

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '%' or '!', ..] or ['/', '/', ..] && !SpreadsheetError().IsMatch(line);

    // A row may begin with one, and is then no comment.
    [GeneratedRegex(@"^\s*#(N/A|(DIV/0|VALUE|NUM|REF)!|NAME\?)")]
    private static partial Regex SpreadsheetError();

    /// <param name="separator">A space stands for any run of white space.</param>
    public static List<string> Split(ReadOnlySpan<char> line, char separator)
    {
        var cells = new List<string>();
        var rest = separator == ' ' ? line.Trim() : line;
        while (true)
        {
            rest = rest.TrimStart(separator == '\t' ? " \ufeff" : " \t\ufeff");
            var quoted = rest is ['"', ..] ? Unquote(ref rest) : null;
            var end = separator == ' ' ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(separator);
            var plain = (end < 0 ? rest : rest[..end]).Trim();
            cells.Add(quoted is null ? plain.ToString() : string.Concat(quoted, plain).Trim());
            if (end < 0)
            {
                return cells;
            }

            rest = rest[(end + 1)..];
        }
    }

    private static string Unquote(ref ReadOnlySpan<char> rest)
    {
        var cell = new StringBuilder();
        var i = 1;
        for (; i < rest.Length && (rest[i] != '"' || (++i < rest.Length && rest[i] == '"')); i++)
        {
            cell.Append(rest[i]);
        }

        rest = rest[i..];
        return cell.ToString();
    }

    private static int EndOfLine(string text, int start) =>
        text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var length ? start + length : text.Length;

    /// <summary>A spreadsheet cell may hold line breaks. A quote that is not closed within a few lines is only a character.</summary>
    private static int? CloseOfQuotedCell(string text, int start, int end)
    {
        var line = text.AsSpan(start, end - start);
        if (line.Count('"') % 2 == 0 || line[..line.LastIndexOf('"')] is not ([] or [.., ',' or ';' or '\t' or '|']))
        {
            return null;
        }

        for (var lines = 0; lines < 20 && end < text.Length; lines++)
        {
            end = EndOfLine(text, end + 1);
            if (text.AsSpan(start, end - start).Count('"') % 2 == 0)
            {
                return end;
            }
        }

        return null;
    }
}
