namespace GofStream.Ingest;

/// <summary>Reads one column from its start.</summary>
internal interface IColumnReader
{
    /// <summary>Fills the span with the next values.</summary>
    void Read(Span<double> values);
}

/// <summary>Events as named columns of equal length. A column is decoded only where it is read.</summary>
/// <param name="Names">The columns.</param>
/// <param name="Count">The number of events.</param>
/// <param name="Open">Starts reading the column at an index.</param>
internal sealed record EventColumns(IReadOnlyList<string> Names, int Count, Func<int, IColumnReader> Open)
{
    /// <summary>Every column that the file has, read or not, with its unit; null where those are <see cref="Names"/>.</summary>
    public IReadOnlyList<string>? Headings { get; init; }

    public static EventColumns Of(IReadOnlyList<string> names, double[][] columns, int count) =>
        new(names, count, column => new ArrayReader(columns[column]));

    private sealed class ArrayReader(double[] column) : IColumnReader
    {
        private int position;

        public void Read(Span<double> values)
        {
            column.AsSpan(position, values.Length).CopyTo(values);
            position += values.Length;
        }
    }
}
