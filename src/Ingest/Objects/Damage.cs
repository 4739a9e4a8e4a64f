namespace GofStream.Ingest;

/// <summary>The refusal of a binary file that contradicts itself.</summary>
internal static class Damage
{
    public static InputException Found(string what, Exception? cause = null) =>
        new($"the file is damaged or cut short ({what}); copy or write it again", cause: cause);

    /// <summary>
    /// Runs a step of a library that reads the file. Libraries throw exceptions of any type at bytes that they do not expect.
    /// </summary>
    public static T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            var reason = Names.Shorten(failure.Message, 200).TrimEnd('.');
            throw new InputException($"the file is damaged, cut short or uses a feature that is not read ({reason})", cause: failure);
        }
    }

    /// <summary>Refuses a range of bytes that is not within the file.</summary>
    public static void CheckWithin(Stream file, long position, long length, string what)
    {
        if (position < 0 || length < 0 || position > file.Length || length > file.Length - position)
        {
            throw Found($"{what} lies beyond its {file.Length:N0} bytes");
        }
    }

    /// <summary>Refuses a piece of a file that is too large to be held in memory.</summary>
    public static void CheckRecord(long length, string what)
    {
        if (length > Limits.RecordBytes)
        {
            throw new InputException($"{what} has {length:N0} bytes, above the limit of {Limits.RecordBytes >> 20} MiB", Reasons.Limit);
        }
    }
}
