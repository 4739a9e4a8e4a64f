using System.Buffers;
using System.Numerics.Tensors;

namespace GofStream.Stats.Calibration;

/// <summary>
/// Ranks every statistic within the same rows, takes each row's smallest weighted rank, and ranks the data's among those.
/// </summary>
/// <remarks>
/// Every column has a row of rank 1, so whole ranks would keep the p-value above (columns / rows) however extreme the data
/// are. Rank k is therefore refined to a point in (k − 1, k] by its lead over the next row. That treats all rows alike, so the
/// test stays exact. Only the rows that beat the data are needed, which takes a selection and no sort.
/// </remarks>
internal sealed class RankCombination : IDisposable
{
    private readonly IReplicateRows table;
    private readonly Ranked[] ranked;
    private readonly double[] scratch;
    private readonly bool[] beatsData;

    public RankCombination(IReplicateRows table, IReadOnlyList<Column> columns)
    {
        this.table = table;
        scratch = ArrayPool<double>.Shared.Rent(table.Rows);
        beatsData = ArrayPool<bool>.Shared.Rent(table.Rows);
        ranked = new Ranked[columns.Count];
        for (var column = 0; column < ranked.Length; column++)
        {
            ranked[column] = RankData(table[column], columns[column]);
        }
    }

    public double PValue(int[] columns) => (double)RowsAsExtreme(columns) / table.Rows;

    /// <summary>The data's smallest weighted rank.</summary>
    public double Score(int[] columns) => columns.Min(column => ranked[column].RefinedRank / ranked[column].Weight);

    /// <summary>The data's own row included.</summary>
    public int RowsAsExtreme(int[] columns)
    {
        if (columns is [var only])
        {
            return ranked[only].Rank;
        }

        var best = Score(columns);
        var marks = beatsData.AsSpan(0, table.Rows);
        marks.Clear();
        marks[0] = true;
        foreach (var column in columns)
        {
            var values = table[column];
            var cut = BestValueBeyond(column, best * ranked[column].Weight * (1 + 1e-12));
            if (double.IsNaN(cut))
            {
                return table.Rows;
            }

            cut += ranked[column].TieWidth;
            for (var row = 0; row < values.Length; row++)
            {
                marks[row] |= values[row] > cut;
            }
        }

        return marks.Count(true);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(scratch);
        ArrayPool<bool>.Shared.Return(beatsData);
    }

    private static Ranked RankData(ReadOnlySpan<double> values, Column column)
    {
        var spread = TensorPrimitives.StdDev(values);
        var tieWidth = double.IsFinite(values[0]) ? column.TieWidth + (double.IsFinite(spread) ? spread * 1e-12 : 0) : 0;
        var (rank, last, next) = Selection.Split(values, values[0] - tieWidth);
        var weight = column.Weight > 0 ? column.Weight : 1;
        return new Ranked(rank, rank - 1 + Refinement(rank, last - next, spread), weight, tieWidth, spread);
    }

    /// <summary>Near uniform on (0, 1] under the null, since the k-th spacing of a tail is near exponential with mean 1/k.</summary>
    private static double Refinement(int rank, double lead, double spread) =>
        lead > 0 && double.IsFinite(lead) && spread > 0 ? Math.Exp(-2 * rank * lead / spread) : 1;

    /// <summary>The largest value whose refined rank is above a limit; NaN where there is none.</summary>
    private double BestValueBeyond(int column, double limit)
    {
        if (limit >= table.Rows)
        {
            return double.NaN;
        }

        var whole = (int)limit;
        var (value, next) = Selection.Largest(table[column], whole + 1, scratch);
        return Refinement(whole + 1, value - next, ranked[column].Spread) <= limit - whole ? next : value;
    }

    private readonly record struct Ranked(int Rank, double RefinedRank, double Weight, double TieWidth, double Spread);
}
