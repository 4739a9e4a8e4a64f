namespace GofStream.Ingest;

/// <summary>The head of a record: a TKey, as io/doc/TFile/datarecord.md of ROOT describes it.</summary>
/// <param name="Position">Where the record starts in the file.</param>
/// <param name="Length">The bytes of the whole record.</param>
/// <param name="KeyLength">The bytes of this head.</param>
/// <param name="ObjectLength">The bytes after the head, once they are unpacked.</param>
/// <param name="Cycle">Counts the versions of one name.</param>
/// <param name="ClassName">The class of the object.</param>
/// <param name="Name">Its name in its directory.</param>
internal sealed record RootKey(long Position, int Length, int KeyLength, int ObjectLength, int Cycle, string ClassName, string Name)
{
    /// <summary>Added to the version of a key or directory whose places in the file take eight bytes.</summary>
    public const int WideVersion = 1000;

    public static RootKey Read(RootBuffer buffer)
    {
        var length = buffer.Int32();
        var isWide = buffer.Int16() > WideVersion;
        var objectLength = buffer.Int32();
        _ = buffer.UInt32(); // the date
        var keyLength = buffer.UInt16();
        var cycle = Math.Abs((int)buffer.Int16());
        var position = buffer.Seek(isWide);
        _ = buffer.Seek(isWide); // the directory
        var className = buffer.String();
        var name = buffer.String();
        _ = buffer.StringBytes(); // the title
        return new RootKey(position, length, keyLength, objectLength, cycle, className, name);
    }
}
