using System.Globalization;
using GofStream.Contracts;
using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>A simulated detector in one condition, good or faulty.</summary>
internal interface IDetector
{
    /// <summary>The batch with one window's data in it.</summary>
    BinnedBatch Fill(BinnedBatch empty, SeededRandom random);
}

/// <summary>One kind of fault in one monitor's data.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Sizes">The sizes worth trying, rising.</param>
/// <param name="Describe">A size in words.</param>
/// <param name="Apply">From a size and the place that is struck, the faulty detector.</param>
/// <param name="Column">The column that a <see cref="FaultKind.Shift"/> moves.</param>
internal sealed record Fault(
    FaultKind Kind, double[] Sizes, Func<double, string> Describe, Func<double, int, IDetector> Apply, string? Column = null)
{
    /// <summary>Round numbers, each about one and a half times the last: about twice the evidence in a window.</summary>
    public static double[] Ladder(double least, double most) =>
    [
        .. from exponent in Enumerable.Range(-6, 13)
           from digits in (string[])["1", "1.5", "2", "3", "5", "7"]
           let size = double.Parse($"{digits}e{exponent}", CultureInfo.InvariantCulture)
           where size >= least && size <= most
           select size,
    ];
}
