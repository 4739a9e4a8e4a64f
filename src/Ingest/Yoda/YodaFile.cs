using System.Text;
using System.Text.RegularExpressions;

namespace GofStream.Ingest;

/// <summary>Lists the objects of a YODA file, each a block of text from BEGIN to END.</summary>
internal static partial class YodaFile
{
    public static bool Starts(ReadOnlySpan<byte> head)
    {
        var (encoding, preamble) = TextEncodings.Detect(head, null);
        return Begin().IsMatch(encoding.GetString(head[preamble..Math.Min(head.Length, 1 << 13)]));
    }

    public static ObjectFile Open(Stream file, PartRequest request)
    {
        Damage.CheckRecord(file.Length, "the file");
        using var reader = new StreamReader(file, request.Options.Encoding ?? Encoding.UTF8, leaveOpen: true);
        var text = reader.ReadToEnd().ReplaceLineEndings("\n");
        var objects = new List<FileObject>();
        var begin = Begin().Match(text);
        while (begin.Success)
        {
            ObjectFile.CheckCount(objects.Count);
            var next = begin.NextMatch();
            var start = begin.Index + begin.Length;
            var end = End().Match(text, start, (next.Success ? next.Index : text.Length) - start);
            var name = ObjectFile.Tidy(begin.Groups["path"].Value.Trim() is { Length: > 0 } path ? path : "/");
            var body = end.Success ? text.AsMemory(start..end.Index) : throw Damage.Found($"{Names.Quote(name)} has no END");
            objects.Add(WithContent(new FileObject(name, Names.Shorten(begin.Groups["class"].Value)), body));
            begin = next;
        }

        return new ObjectFile("YODA", objects);
    }

    private static FileObject WithContent(FileObject entry, ReadOnlyMemory<char> body)
    {
        var kind = Binned().Match(entry.Class);
        if (!kind.Success)
        {
            return entry with
            {
                WhyNotRead = "it is no histogram or profile of one or two axes; Rivet keeps those that it has not scaled under /RAW",
            };
        }

        var isProfile = kind.Groups["profile"].Success;
        var axes = kind.Groups["second"].Success ? 2 : 1;
        return entry with { Histogram = () => new YodaBlock(body.ToString(), axes, isProfile).Read() };
    }

    [GeneratedRegex(@"^[# \t]*BEGIN[ \t]+(?<class>YODA_\S+)(?<path>[^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex Begin();

    [GeneratedRegex(@"^[# \t]*END[ \t]+YODA_", RegexOptions.Multiline)]
    private static partial Regex End();

    [GeneratedRegex("^YODA_(?:BINNED)?(?:HISTO|(?<profile>PROFILE))(?:1D|(?<second>2D)|<[DIS](?<second>,[DIS])?>)(?:_V[23])?$")]
    private static partial Regex Binned();
}
