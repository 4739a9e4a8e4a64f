using System.Text;

namespace GofStream.Ingest;

/// <summary>A file as text, in whichever encoding it was saved.</summary>
internal sealed class TextFile
{
    private readonly InputStream file;

    public TextFile(InputStream file, Encoding? declared)
    {
        this.file = file;
        (Encoding, var preamble) = TextEncodings.Detect(file.Head.Span, declared);
        IsEncodingGuessed = declared is null && Encoding.IsSingleByte;
        Head = Encoding.GetString(file.Head.Span[preamble..]);
        file.ReadExactly(new byte[preamble]);
    }

    public Encoding Encoding { get; }

    /// <summary>Whether the text is not Unicode, and nobody said which code page it is in.</summary>
    public bool IsEncodingGuessed { get; }

    public string Head { get; }

    /// <summary>The number of the first line. It is 0 for a header that was made up, so that the rows keep their numbers.</summary>
    public long FirstLine { get; init; } = 1;

    /// <summary>The format that the text was made from, where it is not the file's own.</summary>
    public string? Origin { get; init; }

    public bool IsAllInHead => file.IsAllInHead;

    public TextReader OpenReader() =>
        new StreamReader(file, Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);

    public Stream OpenUtf8() =>
        Encoding is UTF8Encoding ? file : Encoding.CreateTranscodingStream(file, Encoding, Encoding.UTF8, leaveOpen: true);
}
