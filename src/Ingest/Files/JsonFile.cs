using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>A JSON file: one message, one on each line, several one after another, or a list of them; or else a table.</summary>
internal static partial class JsonFile
{
    public static bool Starts(string head) => Opening().IsMatch(head);

    /// <summary>Whether JSON starts below a title or a Markdown fence, and would otherwise be taken for a table.</summary>
    public static bool StartsLate(string head) => LateOpening().IsMatch(head);

    public static IEnumerable<FilePart> Read(TextFile text, PartRequest request)
    {
        if (text.IsEncodingGuessed)
        {
            request.Warn("it is not Unicode and was read as windows-1252; pass --encoding if its names look wrong");
        }

        return JsonTables.Read(IsOnePerLine(text.Head) ? ReadLines(text.OpenUtf8()) : ReadWhole(text.OpenUtf8()), request);
    }

    // Lines are streamed, and a damaged one spoils only itself. The first may be damaged too, or longer than the head.
    private static bool IsOnePerLine(string head)
    {
        var lines = head.Split(['\n', '\r'], 64, StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line.TrimStart() is not ([] or ['#', ..] or ['/', '/', ..]))
            .Take(2)
            .ToList();
        static bool IsObject(string line) =>
            line.Trim() is ['{', .., '}'] && line.AsSpan().Count('{') == line.AsSpan().Count('}');
        return lines[0].TrimStart().StartsWith('{')
            && (lines.Count == 1 || IsObject(lines[0]) || (lines[1][0] == '{' && IsObject(lines[1])));
    }

    private static IEnumerable<FilePart> ReadLines(Stream stream)
    {
        var lines = new LineReader(stream);
        while (lines.Next() is { } line)
        {
            var message = line.TrimStart("\uFEFF"u8).Trim(" \t\r\0\u001A"u8);
            if (message.Span is not ([] or [(byte)'#', ..] or [(byte)'/', (byte)'/', ..]))
            {
                yield return FilePart.OfMessage(message.TrimEnd((byte)',').ToArray(), lines.Number);
            }
        }
    }

    private static IEnumerable<FilePart> ReadWhole(Stream stream)
    {
        var document = Gzip.ReadWithinLimit(stream).ToArray();
        JsonComments.Blank(document);
        var line = 1L;
        var counted = 0;
        foreach (var top in JsonValue.ParseAll(document))
        {
            var isList = top.IsArray && top.AsItems("the file").Take(1).Any(first => first.IsObject);
            foreach (var value in isList ? top.AsItems("the file") : [top])
            {
                line += document.AsSpan(counted, value.Start - counted).Count((byte)'\n');
                counted = value.Start;

                // The whole document keeps the lines in an error message right.
                var isAll = value.Span.Length == document.AsSpan().Trim(JsonScanner.Space).Length;
                yield return isAll ? FilePart.OfMessage(document) : FilePart.OfMessage(value.Memory, line);
            }
        }
    }

    [GeneratedRegex(@"\A(?>\s+|(?:#|//)[^\r\n]*|/\*[\s\S]*?\*/)*(?:\{|\[\s*[-\[\]{0-9]|\[\s*NaN)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\A(?>[^\n]*\n){1,5}?(?:\{\s*""|\[\s*[\[{])")]
    private static partial Regex LateOpening();
}
