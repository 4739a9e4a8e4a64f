namespace GofStream.Stats.Tracking;

/// <summary>
/// Writes a tracker's state, or reads it. Each part lists its values once for both directions, as <c>x = archive.Keep(x)</c>, and
/// those lists are the stored form: a change to any of them needs a new <see cref="Version"/>.
/// </summary>
internal sealed class StateArchive
{
    public const byte Version = 1;

    private readonly BinaryWriter? writer;
    private readonly BinaryReader? reader;

    public StateArchive(BinaryWriter writer) => this.writer = writer;

    public StateArchive(BinaryReader reader) => this.reader = reader;

    public long Keep(long value)
    {
        writer?.Write7BitEncodedInt64(value);
        return reader?.Read7BitEncodedInt64() ?? value;
    }

    public int Keep(int value) => checked((int)Keep((long)value));

    public bool Keep(bool value) => Keep(value ? 1 : 0) != 0;

    public double Keep(double value)
    {
        writer?.Write(value);
        return reader?.ReadDouble() ?? value;
    }

    public CellBlock Keep(CellBlock block) => new(Keep(block.X0), Keep(block.X1), Keep(block.Y0), Keep(block.Y1));

    public Region Keep(Region region) => new(Keep(region.Block), Keep(region.Observed), Keep(region.Expected), Keep(region.PValue));

    /// <summary>In place, since the grid gives the length.</summary>
    public float[] Keep(float[] values)
    {
        foreach (ref var value in values.AsSpan())
        {
            writer?.Write(value);
            value = reader?.ReadSingle() ?? value;
        }

        return values;
    }

    /// <inheritdoc cref="Keep(float[])"/>
    public byte[] Keep(byte[] values)
    {
        writer?.Write(values);
        reader?.BaseStream.ReadExactly(values);
        return values;
    }

    /// <param name="items">Empty when reading.</param>
    /// <param name="blank">Makes an item to read into.</param>
    /// <param name="keep">Keeps one item, and returns it.</param>
    public void Keep<T>(List<T> items, Func<T> blank, Func<T, T> keep)
    {
        var count = Keep(items.Count);
        for (var index = 0; index < count; index++)
        {
            if (reader is null)
            {
                keep(items[index]);
            }
            else
            {
                items.Add(keep(blank()));
            }
        }
    }
}
