using System.Numerics.Tensors;

namespace GofStream.Ingest;

/// <summary>The values of one column in some consecutive rows. A reader fills the same chunk again and again.</summary>
internal sealed class ColumnChunk
{
    /// <summary>Bounds the memory that one column takes, at 256 MiB.</summary>
    public const int MostValues = 1 << 25;

    private double[] values = [];
    private int[] rowEnds = [];
    private int count;

    public int Rows { get; private set; }

    public ReadOnlySpan<double> Values => values.AsSpan(0, count);

    /// <summary>One for each row, in a column of text; otherwise empty.</summary>
    public List<string> Texts { get; } = [];

    public ReadOnlySpan<double> Row(int row) => values.AsSpan((row == 0 ? 0 : rowEnds[row - 1])..rowEnds[row]);

    public void Clear()
    {
        Rows = 0;
        count = 0;
        Texts.Clear();
    }

    /// <summary>Adds rows of <paramref name="width"/> values each, and returns those values to be filled in.</summary>
    public Span<double> Add(int rows, int width = 1)
    {
        var start = count;
        Reserve(ref values, start + ((long)rows * width));
        Reserve(ref rowEnds, (long)Rows + rows);
        for (var i = 0; i < rows; i++)
        {
            count += width;
            rowEnds[Rows++] = count;
        }

        return values.AsSpan(start..count);
    }

    /// <summary>Adds a value to the last row.</summary>
    public void Append(double value)
    {
        Reserve(ref values, count + 1L);
        values[count++] = value;
        rowEnds[Rows - 1] = count;
    }

    /// <summary>Multiplies the values in place.</summary>
    public ColumnChunk Times(double factor)
    {
        TensorPrimitives.Multiply(Values, factor, values);
        return this;
    }

    public void AddText(string text)
    {
        Add(1)[0] = double.NaN;
        Texts.Add(text);
    }

    public static void CheckLength(long length)
    {
        if (length > MostValues)
        {
            throw new InputException(
                $"a column is stored in pieces of more than the limit of {MostValues:N0} values; write it in smaller ones",
                Reasons.Limit);
        }
    }

    private static void Reserve<T>(ref T[] array, long length)
    {
        if (length > array.Length)
        {
            CheckLength(length);
            Array.Resize(ref array, (int)Math.Clamp(2L * array.Length, length, MostValues));
        }
    }
}
