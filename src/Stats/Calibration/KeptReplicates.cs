using System.Buffers;

namespace GofStream.Stats.Calibration;

/// <summary>
/// Replicates that many data sets are ranked among. Only the extreme rows are kept, in 16 bits a value, so that ten thousand
/// monitors can each have their own. Immutable.
/// </summary>
internal sealed class KeptReplicates
{
    /// <summary>Refining a rank takes the row after it, and the data's own row moves the others down by one.</summary>
    private const int RowsBeyondLimit = 3;

    private readonly Half[][] columns;

    /// <summary>Up to this rank over weight, the kept rows give the same p-value as all would.</summary>
    private readonly double scoreLimit;

    /// <param name="replicates">All replicates, by column.</param>
    /// <param name="weights">Each column's in the combined test.</param>
    /// <param name="largestPValue">The largest combined p-value that they must be able to give.</param>
    public KeptReplicates(Half[][] replicates, double[] weights, double largestPValue)
    {
        var count = replicates[0].Length;
        Rows = count + 1;
        var ranks = Array.ConvertAll(replicates, Ranks);
        double Score(int row, int slack) => Enumerable.Range(0, ranks.Length).Min(column => (ranks[column][row] - slack) / weights[column]);
        var needed = (int)Math.Ceiling(largestPValue * Rows);
        scoreLimit = needed < count ? Enumerable.Range(0, count).Select(row => Score(row, 0)).Order().ElementAt(needed) : double.MaxValue;
        int[] kept = [.. Enumerable.Range(0, count).Where(row => Score(row, RowsBeyondLimit) <= scoreLimit)];
        columns = Array.ConvertAll(replicates, values => Array.ConvertAll(kept, row => values[row]));
    }

    /// <summary>The replicates that were drawn, and one for the data.</summary>
    public int Rows { get; }

    public int Bytes => columns.Length * columns[0].Length * sizeof(short);

    /// <summary>The p-value of each group of columns; null where it is too large for the kept rows to tell.</summary>
    public double?[] PValues(IReadOnlyList<Column> data, int[][] groups)
    {
        using var table = new WithData(columns, data);
        using var ranks = new RankCombination(table, data);
        return Array.ConvertAll(
            groups, group => ranks.Score(group) <= scoreLimit ? (double)ranks.RowsAsExtreme(group) / Rows : (double?)null);
    }

    private static int[] Ranks(Half[] values)
    {
        var rows = Enumerable.Range(0, values.Length).ToArray();
        Array.Sort(Array.ConvertAll(values, value => -(float)value), rows);
        var ranks = new int[values.Length];
        for (var place = 0; place < rows.Length; place++)
        {
            // Rows that tie share the best of their ranks, so they are kept together.
            var ties = place > 0 && values[rows[place]] == values[rows[place - 1]];
            ranks[rows[place]] = ties ? ranks[rows[place - 1]] : place + 1;
        }

        return ranks;
    }

    private sealed class WithData : IReplicateRows, IDisposable
    {
        private readonly double[] values;

        public WithData(Half[][] replicates, IReadOnlyList<Column> data)
        {
            Rows = replicates[0].Length + 1;
            values = ArrayPool<double>.Shared.Rent(Rows * replicates.Length);
            var at = 0;
            foreach (var (column, own) in replicates.Zip(data))
            {
                // Rounded like the replicates, so that what ties with them still does.
                values[at++] = (double)(Half)own.Observed;
                foreach (var value in column)
                {
                    values[at++] = (float)value;
                }
            }
        }

        public int Rows { get; }

        public ReadOnlySpan<double> this[int column] => values.AsSpan(column * Rows, Rows);

        public void Dispose() => ArrayPool<double>.Shared.Return(values);
    }
}
