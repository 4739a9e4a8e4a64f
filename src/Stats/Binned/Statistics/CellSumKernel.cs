using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Binned.Statistics;

/// <summary>A statistic that is a sum of one term for each cell.</summary>
internal interface ICellTerm
{
    /// <summary>A constant for each cell, worked out once.</summary>
    static abstract double[] Weights(Level level);

    /// <summary>A cell's term, from its count over n, its share and its weight.</summary>
    static abstract Lanes Term(Lanes observed, Lanes share, Lanes weight);

    static virtual Lanes Scale(in Block block) => Lanes.One;

    static virtual NullMoments? Moments(Level level, double[] weights) => null;
}

/// <summary>The loop of every <see cref="ICellTerm"/>, compiled once for each.</summary>
internal sealed class CellSumKernel<TTerm>(string name, Level level) : Kernel
    where TTerm : struct, ICellTerm
{
    private readonly double[] weights = TTerm.Weights(level);

    public override IReadOnlyList<string> Outputs { get; } = [name];

    public override int ScratchLength => 1;

    public override bool TakesBands => true;

    public override NullMoments? Moments(int output) => TTerm.Moments(level, weights);

    [MethodImpl(Lane.Hot)]
    public override void Evaluate(in Block block, Span<Lanes> results)
    {
        var first = block.FirstRow * level.Ny;
        var counts = block.Counts[first..];
        var shares = level.Shares.AsSpan(first, counts.Length);
        var constants = weights.AsSpan(first, counts.Length);
        var inverse = block.InverseTotals;
        var sum = first == 0 ? Lanes.Zero : block.Scratch[0];
        for (var cell = 0; cell < counts.Length; cell++)
        {
            sum += TTerm.Term(counts[cell] * inverse, Lane.Of(shares[cell]), Lane.Of(constants[cell]));
        }

        block.Scratch[0] = sum;
        results[0] = sum * TTerm.Scale(block);
    }
}
