namespace GofStream.Ingest;

/// <summary>Recognises a file by its content, never by its name.</summary>
internal static class FileFormats
{
    private static readonly ObjectFormat[] ObjectFormats =
    [
        new(RootFile.Starts, RootFile.Open),
        new(Hdf5File.Starts, Hdf5File.Open),
        new(ParquetFile.Starts, ParquetFile.Open),
        new(Workbook.Starts, Workbook.Open),
        new(FitsFile.Starts, FitsFile.Open),
        new(YodaFile.Starts, YodaFile.Open),
    ];

    private static readonly (byte[] Magic, string Advice)[] Unsupported =
    [
        ([0x0E, 0x03, 0x13, 0x01], "HDF4; convert it with h4toh5"),
        ([0x28, 0xB5, 0x2F, 0xFD], "packed with zstd; unpack it, or use gzip"),
        ([0xFD, .. "7zXZ"u8], "packed with xz; unpack it, or use gzip"),
        ("BZh91AY"u8.ToArray(), "packed with bzip2; unpack it, or use gzip"),
    ];

    /// <param name="file">The open file.</param>
    /// <param name="request">What is wanted of it.</param>
    /// <param name="reopen">Opens the same bytes for seeking, or gives null where they came through a pipe or gzip.</param>
    public static IEnumerable<FilePart> Read(InputStream file, PartRequest request, Func<Stream?> reopen)
    {
        var head = file.Head.Span;
        if (FlatTable.SchemaOf(head) is not null)
        {
            return [FilePart.OfMessage(file.ReadAll())];
        }

        if (head.StartsWith(NpyHeader.Magic))
        {
            return NpyFile.Read(file, request);
        }

        if (ObjectFormatOf(file) is { } format)
        {
            return ReadObjects(format, () => reopen() ?? SeekableCopy.Of(file, request.Options.Cancellation), request);
        }

        if (head.StartsWith("PK\x03\x04"u8) || head.StartsWith("PK\x05\x06"u8))
        {
            return NpzFile.Read(reopen() ?? new MemoryStream(file.ReadAll().ToArray()), request);
        }

        foreach (var (magic, advice) in Unsupported)
        {
            if (head.StartsWith(magic))
            {
                throw new InputException($"this is {advice}");
            }
        }

        return ReadText(new TextFile(file, request.Options.Encoding), request);
    }

    public static ObjectFormat? ObjectFormatOf(InputStream file) => Array.Find(ObjectFormats, format => format.Starts(file.Head.Span));

    private static IEnumerable<FilePart> ReadObjects(ObjectFormat format, Func<Stream> open, PartRequest request)
    {
        using var stream = open();
        var file = format.Open(stream, request);
        using var resources = file.Resources;
        foreach (var part in ObjectParts.Read(file, request))
        {
            yield return part;
        }
    }

    private static IEnumerable<FilePart> ReadText(TextFile text, PartRequest request)
    {
        var head = text.Head.AsSpan().TrimEnd('\0');
        if (head.IsWhiteSpace())
        {
            throw new InputException("the file is empty");
        }

        // A stray NUL is a blemish; compressed or random bytes have one in every 256.
        if (head.Count('\0') > Math.Max(2, head.Length / 1000))
        {
            throw new InputException("this is not text, and not a binary format that is read either");
        }

        return JsonFile.Starts(text.Head) ? JsonFile.Read(text, request)
            : JsonFile.StartsLate(text.Head)
                ? throw new InputException("it looks like JSON with other text above it; remove that text")
            : TableFile.Read(text, request);
    }
}
