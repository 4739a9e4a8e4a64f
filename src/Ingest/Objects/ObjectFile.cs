namespace GofStream.Ingest;

/// <summary>An open file of named objects. Its objects can be read, one at a time, as long as its stream is open.</summary>
internal sealed record ObjectFile(string Format, IReadOnlyList<FileObject> Objects)
{
    /// <summary>What a library holds for the file.</summary>
    public IDisposable? Resources { get; init; }

    /// <summary>Makes a name from a file fit to be shown and typed.</summary>
    public static string Tidy(string name) => Names.Shorten(name, 4 * Limits.NameLength);

    public static void CheckCount(long objects)
    {
        if (objects > Limits.Objects)
        {
            throw new InputException($"it holds more than the limit of {Limits.Objects:N0} objects", Reasons.Limit);
        }
    }
}

/// <summary>A format whose files hold named objects.</summary>
/// <param name="Starts">Whether a file's first bytes are of this format.</param>
/// <param name="Open">Lists the objects of a stream that can seek.</param>
internal sealed record ObjectFormat(Func<ReadOnlySpan<byte>, bool> Starts, Func<Stream, PartRequest, ObjectFile> Open);
