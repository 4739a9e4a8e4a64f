using System.Globalization;
using System.Text;

namespace GofStream.Ingest;

/// <summary>
/// Rows of typed cells as tab-separated text. The reader of text tables then finds their header and layout, so that the same table
/// means the same in every format.
/// </summary>
internal sealed class TextRows(IEnumerator<IEnumerable<object?>> rows, char decimalMark) : Stream
{
    private ReadOnlyMemory<byte> line;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static IEnumerable<FilePart> Read(IEnumerable<IEnumerable<object?>> rows, PartRequest request, string? origin = null)
    {
        var options = request.Options with { Separator = '\t', DecimalMark = origin is null ? request.Options.DecimalMark ?? '.' : '.' };
        using var source = rows.GetEnumerator();
        using var text = InputStream.Open(new TextRows(source, options.DecimalMark.Value));
        if (text.Head.Span.Trim("\t\n"u8).IsEmpty)
        {
            throw new InputException("it is empty");
        }

        // Records have no line for their header.
        var file = new TextFile(text, Encoding.UTF8) { Origin = origin, FirstLine = origin is null ? 1 : 0 };
        foreach (var part in TableFile.Read(file, request with { Options = options }))
        {
            yield return part;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (line.IsEmpty && rows.MoveNext())
        {
            line = Encoding.UTF8.GetBytes(string.Join('\t', rows.Current.Select(Spell)) + "\n");
        }

        var count = Math.Min(buffer.Length, line.Length);
        line.Span[..count].CopyTo(buffer);
        line = line[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private string Spell(object? cell) => cell switch
    {
        null => "",
        string text => text.ReplaceLineEndings(" ").Replace('\t', ' ').Replace('"', '\''),
        bool truth => truth ? "1" : "0",
        DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!.Replace('.', decimalMark),
    };
}
