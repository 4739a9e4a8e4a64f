namespace GofStream.Ingest;

/// <summary>Some consecutive entries of one branch: a TBasket.</summary>
/// <param name="Entries">How many.</param>
/// <param name="Data">Their bytes, one entry after another.</param>
internal readonly record struct RootBasket(int Entries, ReadOnlyMemory<byte> Data)
{
    /// <summary>Streams a branch's baskets: those with records of their own, and then any that was saved within the tree.</summary>
    public static IEnumerable<RootBasket> Of(RootObject branch, RootStorage storage)
    {
        if (branch.Text("fFileName") is { Length: > 0 } other)
        {
            throw new InputException($"its data are in another file, {Names.Quote(other)}");
        }

        var written = branch.Whole("fWriteBasket");
        var places = branch.Array("fBasketSeek").ToArray();
        var lengths = branch.Array("fBasketBytes").ToArray();
        var kept = branch.Child("fBaskets")?.Items ?? [];
        byte[] bytes = [];
        for (var index = 0; index <= written; index++)
        {
            if (index < written && index < Math.Min(places.Length, lengths.Length) && places[index] != 0)
            {
                var key = storage.Read(long.CreateSaturating(places[index]), int.CreateSaturating(lengths[index]), ref bytes);
                var record = bytes.AsMemory(0, key.KeyLength + key.ObjectLength);
                var (entries, start, end, _) = ReadHead(new RootBuffer(record));
                yield return Within(record, entries, start, end);
            }
            else if (kept.ElementAtOrDefault(index) is { } basket)
            {
                yield return ReadEmbedded(basket.Record.At(basket.Position));
            }
            else if (index < written)
            {
                throw Damage.Found("a branch lacks one of its baskets");
            }
        }
    }

    private static (int Entries, int Start, int End, int Flag) ReadHead(RootBuffer buffer)
    {
        var key = RootKey.Read(buffer);
        _ = buffer.Take(sizeof(short) + sizeof(int)); // the version, and the size of the buffer
        _ = buffer.Take(buffer.Int32() < 0 ? 1 : 0); // a negative entry size announces a byte of features
        var entries = buffer.Int32();
        var end = buffer.Int32();
        return (entries, key.KeyLength, end, buffer.Byte());
    }

    // The flag says what follows. 80 is added where offsets are left out. Else its last digit is 2 where there are none, and it is
    // above 40 where there is a second table. The buffer, key and all, is there if it is 1 or above 10.
    private static RootBasket ReadEmbedded(RootBuffer buffer)
    {
        var (entries, start, end, flag) = ReadHead(buffer);
        if (entries == 0)
        {
            return default;
        }

        var tables = flag >= 80 || flag % 10 == 2 ? 0 : 1 + (flag > 40 ? 1 : 0);
        for (var table = 0; table < tables; table++)
        {
            _ = buffer.Take(sizeof(int) * (long)buffer.Int32());
        }

        return flag % 80 is 1 or > 10 ? Within(buffer.Take(end), entries, start, end) : throw Damage.Found("a basket lacks its data");
    }

    private static RootBasket Within(ReadOnlyMemory<byte> record, int entries, int start, int end) =>
        entries >= 0 && start <= end && end <= record.Length
            ? new RootBasket(entries, record[start..end])
            : throw Damage.Found("a basket is longer than its record");
}
