using GofStream.Stats;

namespace GofStream.Monitor.Watches;

/// <summary>One rectangle of a fault, and the p-value with which it was found.</summary>
internal readonly record struct FaultBlock(CellBlock Block, double PValue);

/// <summary>
/// A fault with a clear place. Its end is found on its own cells, by Page's CUSUM of the likelihood ratio of their normal level
/// against the faulty one. A window too small to tell the two apart counts for neither.
/// </summary>
internal sealed class LocalFault
{
    /// <summary>The log likelihood ratio that ends it.</summary>
    private const double UsualProof = 4;

    /// <summary>So that it takes three good windows at least.</summary>
    private const double LargestStep = 1.5;

    /// <summary>A window this many standard deviations from normal is no recovery, however much better than the fault it is.</summary>
    private const double PlainlyOff = 3;

    /// <summary>After an operator's remedy, one window within so many standard deviations ends it.</summary>
    private const double Remedy = 2.6;

    public required long Number { get; init; }

    /// <summary>The latest change first.</summary>
    public required List<FaultBlock> Blocks { get; init; }

    /// <summary>Its entries over the reference's, when it was last announced.</summary>
    public required double FaultyRatio { get; set; }

    /// <summary>The same before it began: 1, unless the whole map differed from the reference then.</summary>
    public double NormalRatio { get; set; } = 1;

    public bool IsCritical { get; set; }

    /// <summary>Whether it began soon after another had ended. It then needs twice the proof to end, so that it does not flap.</summary>
    public bool IsRelapse { get; init; }

    /// <summary>The windows since it began, that one included.</summary>
    public long Windows { get; set; } = 1;

    public double Proof { get; set; }

    /// <summary>The windows left in which one good one ends it.</summary>
    public int Remedied { get; set; }

    public IReadOnlyList<CellBlock> Cells => Blocks.ConvertAll(each => each.Block);

    public bool IsExcess => FaultyRatio > NormalRatio;

    /// <summary>Whether the latest window looked more like the fault than like good data.</summary>
    public bool IsShowing => Proof == 0;

    public bool Overlaps(CellBlock block) => IsWithin(0, block);

    public bool Touches(CellBlock block) => IsWithin(1, block);

    /// <summary>Takes the next window, and says whether the fault has ended.</summary>
    /// <param name="measure">Its cells in that window.</param>
    /// <param name="minEffect">A difference below this fraction is none.</param>
    /// <param name="isMapOff">Whether the whole map differs from the reference, so that no level is exactly normal.</param>
    public bool Observe(RegionMeasure measure, double minEffect, bool isMapOff)
    {
        Windows++;
        var isNegligible = Math.Abs(measure.Ratio - 1) < minEffect;
        var fromNormal = isNegligible ? 0 : Math.Min(Math.Abs(measure.DeviationFrom(NormalRatio)), Math.Abs(measure.DeviationFrom(1)));
        if (Remedied > 0 && fromNormal < Remedy)
        {
            return true;
        }

        Remedied = Math.Max(Remedied - 1, 0);
        var fromFault = Math.Abs(measure.DeviationFrom(FaultyRatio));
        var rival = isMapOff ? fromFault : Math.Min(fromFault, PlainlyOff);
        var step = ((rival * rival) - (fromNormal * fromNormal)) / 2;
        Proof = Math.Max(Proof + Math.Min(step, LargestStep), 0);
        return Proof >= (IsRelapse ? 2 * UsualProof : UsualProof);
    }

    private bool IsWithin(int gap, CellBlock other) => Cells.Any(own =>
        own.X0 <= other.X1 + gap && other.X0 <= own.X1 + gap && own.Y0 <= other.Y1 + gap && other.Y0 <= own.Y1 + gap);
}
