namespace GofStream.Ingest;

/// <summary>Makes a pipe or a gzip file fit for a format that is read out of order.</summary>
internal static class SeekableCopy
{
    private const int MostInMemory = 16 << 20;

    /// <summary>The rest of the stream: in memory where it is small, and else in a temporary file that goes with the copy.</summary>
    public static Stream Of(Stream source, CancellationToken cancellation)
    {
        Stream copy = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            while (source.Read(buffer) is > 0 and var read)
            {
                cancellation.ThrowIfCancellationRequested();
                if (copy.Length + read > Limits.CopiedBytes)
                {
                    throw new InputException(
                        $"through a pipe or gzip it may have {Limits.CopiedBytes >> 30} GiB, the limit; name an unpacked file",
                        Reasons.Limit);
                }

                if (copy is MemoryStream { Length: > MostInMemory } memory)
                {
                    copy = new FileStream(
                        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
                    memory.WriteTo(copy);
                }

                copy.Write(buffer, 0, read);
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
