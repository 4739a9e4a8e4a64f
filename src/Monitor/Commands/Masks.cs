using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Commands;

/// <summary>The masks that operators have added.</summary>
internal sealed class Masks
{
    public const int Most = 1_000;

    public List<MaskStatus> Added { get; init; } = [];

    /// <summary>The masks added so far, which numbers their ids.</summary>
    public int Made { get; set; }

    public static CellBlock BlockOf(IReadOnlyList<int> x, IReadOnlyList<int> y) => new(x[0], x[1], y[0], y[1]);

    public IEnumerable<CellBlock> Blocks() => Added.Select(mask => BlockOf(mask.X, mask.Y));

    public MaskStatus Add(CellBlock block, OperatorNote note)
    {
        Added.Add(new($"m{++Made}", [block.X0, block.X1], [block.Y0, block.Y1], note));
        return Added[^1];
    }
}
