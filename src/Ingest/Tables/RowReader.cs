using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>
/// Splits text into rows of fields, without allocating. Unlike a CSV library it knows comments and runs of spaces, and a
/// stray quote spoils only its own field instead of swallowing the rows after it.
/// </summary>
internal sealed partial class RowReader(TextReader text, char separator, long firstLine = 1)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private const int LongestRow = 1 << 24;
    private const int LongestQuotedField = 1 << 14;
    private const string Padding = " \t\u00A0\uFEFF\u200B\u001A\0";

    private readonly List<(int Start, int Length)> fields = [];
    private char[] buffer = new char[1 << 16];
    private int start;
    private int end;
    private bool isAtEnd;
    private long nextLine = firstLine;

    /// <summary>The line on which the row starts, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>Whether the row starts with # or //. Its fields are those of the text after that.</summary>
    public bool IsComment { get; private set; }

    /// <summary>Whether the row only draws a line, as under the header of a Markdown table.</summary>
    public bool IsRule =>
        this[Filled - 1] is [.., '-' or '=' or ':' or '+'] and { Length: >= 3 } && this[0] is not [>= '0' and <= '9', ..]
        && Enumerable.Range(0, Filled).All(i => !this[i].ContainsAnyExcept("-=:+"));

    /// <summary>The blank rows that were passed over on the way to this one.</summary>
    public long BlankRows { get; private set; }

    /// <summary>How many of those had separators.</summary>
    public long SeparatorRows { get; private set; }

    /// <summary>How many of them were one empty field in quotes.</summary>
    public long QuotedRows { get; private set; }

    /// <summary>Whether the row starts with a space.</summary>
    public bool IsIndented { get; private set; }

    public int Count => fields.Count;

    /// <summary>The fields up to the last one that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>A field without its padding and outer quotes; empty beyond the last.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < fields.Count ? buffer.AsSpan(fields[index].Start, fields[index].Length) : [];

    public bool IsQuoted(int index) => fields[index].Start > 0 && buffer[fields[index].Start - 1] == '"';

    public string[] ToArray() =>
        [.. Enumerable.Range(0, Count).Select(i => this[i].ToString().Replace("\"\"", "\"", StringComparison.Ordinal))];

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        BlankRows = 0;
        SeparatorRows = 0;
        QuotedRows = 0;
        while (start < end || !isAtEnd)
        {
            if (!TrySplit())
            {
                Fill();
            }
            else if (Filled > 0)
            {
                return true;
            }
            else if (!IsComment)
            {
                BlankRows++;
                SeparatorRows += Count > 1 && separator != Spaces ? 1 : 0;
                QuotedRows += Count == 1 && IsQuoted(0) ? 1 : 0;
            }
        }

        return false;
    }

    // False where the row may go on beyond the buffer.
    private bool TrySplit()
    {
        fields.Clear();
        var row = buffer.AsSpan(0, end);
        var at = SkipPadding(row, start);
        IsIndented = at > start;
        IsComment = row[at..] is ['/', '/', ..] || (row[at..] is ['#', ..] && !SpreadsheetError().IsMatch(row[at..]));
        at = IsComment ? row.Length - row[at..].TrimStart("#/").Length : at;
        var filled = 0;
        var breaks = 0;
        while (true)
        {
            at = SkipPadding(row, at);
            var closing = !IsComment && at < end && row[at] == '"' ? ClosingQuote(row, at) : -1;
            var from = Math.Max(at, closing);
            var found = separator == Spaces ? row[from..].IndexOfAny(" \t\r\n") : row[from..].IndexOfAny(separator, '\r', '\n');
            var stop = found < 0 ? end : from + found;
            if (!isAtEnd && (closing == -2 || stop + 2 >= end))
            {
                return false;
            }

            breaks += closing > 0 ? row[at..closing].Count('\n') : 0;
            Add(closing > 0 ? SkipPadding(row[..closing], at + 1) : at, closing > 0 ? closing : stop);
            filled = fields[^1].Length > 0 ? fields.Count : filled;
            at = stop + 1;
            if (stop == end || row[stop] is '\r' or '\n')
            {
                start = Math.Min(
                    end, stop + (row[stop..] is ['\r', '\n', ..] ? 2 : row[stop..] is ['\r', '\r', '\n', ..] ? 3 : 1));
                Filled = filled;
                Line = nextLine;
                nextLine += breaks + 1;
                return true;
            }
        }
    }

    private void Add(int from, int to)
    {
        while (to > from && IsPadding(buffer[to - 1]))
        {
            to--;
        }

        if (fields.Count > Stats.Grid.MaxCells)
        {
            throw new InputException(
                $"line {nextLine} has more than the limit of {Stats.Grid.MaxCells:N0} fields", Reasons.Limit);
        }

        fields.Add((from, to - from));
    }

    /// <summary>Where a quoted field ends; -1 where the quote is a stray one, and -2 where more text is needed to tell.</summary>
    private int ClosingQuote(ReadOnlySpan<char> row, int opening)
    {
        var horizon = Math.Min(row.Length, opening + LongestQuotedField);
        for (var at = opening + 1; at < horizon && row[at..horizon].IndexOf('"') is >= 0 and var found; at += found + 2)
        {
            var after = row[(at + found + 1)..];
            if (after is not ['"', ..])
            {
                var next = separator == Spaces ? after : after.TrimStart(' ');
                return next.IsEmpty || next[0] == separator || next[0] is '\r' or '\n' or '\t' ? at + found : -1;
            }
        }

        return horizon == row.Length ? -2 : -1;
    }

    // #N/A, #DIV/0!, #WERT!, and the #### of a column that was too narrow: a row that starts so is damaged, not a comment.
    [GeneratedRegex(@"\A#(?:N/[AD]|NV|[\p{Lu}¡¿/0]{3,12}[!?]|#{2,12}(?=[,;\t]))(?:[,;|\s]|\z)")]
    private static partial Regex SpreadsheetError();

    private static bool IsPadding(char letter) => letter is <= ' ' or > '~' && Padding.Contains(letter);

    private int SkipPadding(ReadOnlySpan<char> row, int at)
    {
        while (at < row.Length && IsPadding(row[at]) && (row[at] != separator || separator == Spaces))
        {
            at++;
        }

        return at;
    }

    private void Fill()
    {
        if (end - start >= LongestRow)
        {
            throw new InputException($"line {nextLine} is longer than the limit of {LongestRow:N0} characters", Reasons.Limit);
        }

        var target = end - start < buffer.Length ? buffer : new char[4 * buffer.Length];
        buffer.AsSpan(start..end).CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += text.ReadBlock(buffer.AsSpan(end));
        isAtEnd = end < buffer.Length;
    }
}
