using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Unbinned;

/// <summary>
/// The <see cref="DistanceStatistics"/>, with the pairs of points counted by their cells of the k-d tree. Each pair is given the
/// mean squared distance between the points of its two cells.
/// </summary>
internal sealed class CellDistances : ILargeSampleStatistics
{
    private readonly LargePool pool;
    private readonly int[] ends;
    private readonly PairFunction[] functions;

    [MethodImpl(Lane.Hot)]
    public CellDistances(LargePool pool)
    {
        this.pool = pool;
        var cells = pool.Cells;
        ends = Array.ConvertAll(cells, cell => cell.End);
        var factors = KernelValues.GaussianFactors(pool.SquaredScales.Median);
        var leastSquare = KernelValues.LeastSquare(pool.SquaredScales.Smallest);
        double[][] squares = [.. cells.Select((cell, index) => cells[..(index + 1)].Select(other => MeanSquare(cell, other)).ToArray())];
        functions = [.. Enumerable.Range(0, KernelValues.Count).Select(function => new PairFunction(cells, squares, function switch
        {
            KernelValues.Log => square => Math.Log(Math.Max(square, leastSquare)) / 2,
            KernelValues.Root => square => Math.Sqrt(Math.Sqrt(square)),

            // Subnormal values would slow every replicate.
            _ => square => Math.Exp(Math.Max(factors[function] * square, -100)),
        }))];
    }

    public IReadOnlyList<string> Outputs => DistanceStatistics.Names;

    public int ScratchLength => LabelTable.LengthFor(ends.Length);

    public void Compute(LabelBlock labels, Span<Lanes> scratch, Span<Lanes> values)
    {
        var members = new LabelTable(scratch, ends.Length);
        members.CountMembers(labels.Words, ends);
        var within = new KernelValues[LabelBlock.Count];
        var touching = new KernelValues[LabelBlock.Count];
        Span<Lanes> sums = stackalloc Lanes[LabelBlock.Vectors];
        foreach (var (index, function) in functions.Index())
        {
            function.SumWithin(members, sums);
            Store(sums, index, within);
            sums.Clear();
            members.AddWeighted(function.WithAllOthers, sums);
            Store(sums, index, touching);
        }

        var total = MemoryMarshal.Cast<double, KernelValues>(Array.ConvertAll(functions, function => function.Total))[0];
        var pairs = within.Zip(touching, (inside, all) => (inside, all - inside - inside));
        DistanceStatistics.Write([.. pairs], total, pool.Members, pool.Others, Lane.Flat(values));
    }

    private static double MeanSquare(KdTree.Cell first, KdTree.Cell second)
    {
        var square = first.Variance + second.Variance;
        for (var d = 0; d < first.Centre.Length; d++)
        {
            square += (first.Centre[d] - second.Centre[d]) * (first.Centre[d] - second.Centre[d]);
        }

        return square;
    }

    private static void Store(Span<Lanes> sums, int function, Span<KernelValues> byLabelling)
    {
        var flat = MemoryMarshal.Cast<KernelValues, double>(byLabelling);
        for (var labelling = 0; labelling < LabelBlock.Count; labelling++)
        {
            flat[(labelling * KernelValues.Count) + function] = Lane.Flat(sums)[labelling];
        }
    }

    /// <summary>One function of the distance, for every pair of cells.</summary>
    private sealed class PairFunction
    {
        /// <summary>Each cell's values with the cells before it, and half its value with itself.</summary>
        private readonly double[][] rows;

        [MethodImpl(Lane.Hot)]
        public PairFunction(KdTree.Cell[] cells, double[][] squares, Converter<double, double> ofSquare)
        {
            rows = Array.ConvertAll(squares, row => Array.ConvertAll(row, ofSquare));
            WithAllOthers = new double[cells.Length];
            for (var cell = 0; cell < cells.Length; cell++)
            {
                var row = rows[cell];
                for (var other = 0; other < cell; other++)
                {
                    WithAllOthers[cell] += row[other] * cells[other].Count;
                    WithAllOthers[other] += row[other] * cells[cell].Count;
                }

                WithAllOthers[cell] += row[cell] * (cells[cell].Count - 1);
                row[cell] /= 2;
            }

            Total = cells.Zip(WithAllOthers, (cell, sum) => cell.Count * sum).Sum() / 2;
        }

        /// <summary>For a point of each cell, the sum over all other points.</summary>
        public double[] WithAllOthers { get; }

        /// <summary>The sum over all pairs of points.</summary>
        public double Total { get; }

        /// <summary>The sum over the pairs of members.</summary>
        [MethodImpl(Lane.Hot)]
        public void SumWithin(LabelTable members, Span<Lanes> sums)
        {
            Span<Lanes> partners = stackalloc Lanes[LabelBlock.Vectors];
            sums.Clear();
            for (var cell = 0; cell < rows.Length; cell++)
            {
                // A point is not its own partner.
                partners.Fill(Lane.Of(-rows[cell][cell]));
                members.AddWeighted(rows[cell], partners);
                for (var group = 0; group < sums.Length; group++)
                {
                    sums[group] += members.Group(group)[cell] * partners[group];
                }
            }
        }
    }
}
