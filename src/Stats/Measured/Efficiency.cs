using GofStream.Stats.Distributions;
using GofStream.Stats.Kernels;
using GofStream.Stats.Sampling;

namespace GofStream.Stats.Measured;

/// <summary>
/// The entries of each cell, and those of them that passed. Given how many passed on both sides together, the data's part is
/// hypergeometric, whatever the efficiency and the occupancy are.
/// </summary>
/// <remarks>Source: each cell is Fisher's exact test, and the sum of the excesses that of Cochran, Mantel and Haenszel.</remarks>
public sealed class Efficiency : MeasuredHistogram
{
    /// <summary>A name in <see cref="MeasuredHistogram.Sums"/>.</summary>
    public const string Passed = "passed";

    // From here on the skewness is below 0.05, and a table would cost more than it mends.
    private const double NormalFromVariance = 400;

    private readonly double[] passed;

    /// <summary>The array is indexed as the entries are, and is kept, not copied.</summary>
    /// <exception cref="RefusalException">No entries can have these sums.</exception>
    public Efficiency(Histogram entries, double[] passed)
        : base(entries, (Passed, passed))
    {
        this.passed = passed;
        Require(
            cell => double.IsInteger(passed[cell]) && passed[cell] >= 0 && passed[cell] <= entries.Counts[cell],
            cell => $"{passed[cell]} of {entries.Counts[cell]} passed; that must be a whole number from 0 to the cell's count");
    }

    /// <inheritdoc/>
    public override string Quantity => "efficiency";

    /// <inheritdoc/>
    public override double ValueOf(IEnumerable<int> cells) =>
        cells.Sum(cell => passed[cell]) / cells.Sum(cell => (double)Entries.Counts[cell]);

    internal override MeasuredHistogram With(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new Efficiency(entries, sums[Passed]);

    internal override Differences Against(MeasuredHistogram reference, bool[] live)
    {
        var other = (Efficiency)reference;
        var found = new Differences(Grid);
        var laws = new List<(HypergeometricLaw Law, int Cell)>();
        for (var cell = 0; cell < live.Length; cell++)
        {
            double own = Entries.Counts[cell];
            double theirs = other.Entries.Counts[cell];
            found.Expected[cell] = theirs > 0 ? other.passed[cell] / theirs : 0;
            if (!live[cell] || own == 0 || theirs == 0)
            {
                continue;
            }

            var law = new HypergeometricLaw(own + theirs, passed[cell] + other.passed[cell], own);
            var share = law.Marked / law.Population;
            var skew = law.Variance * (1 - (2 * share)) * (theirs - own) / Math.Max(law.Population - 2, 1);
            found.Excess[cell] = law.Variance > 0 ? passed[cell] - law.Mean : 0;
            found.Variance[cell] = law.Variance;
            found.SkewUp[cell] = Math.Max(skew, 0);
            found.SkewDown[cell] = Math.Max(-skew, 0);
            found.Entries[cell] = own * theirs / law.Population;

            // Near 1, a change is measured against the spread of the outcomes, or a fall from 99% to 91% would be a small one.
            found.Unit[cell] = found.Entries[cell] * Math.Min(share, Math.Sqrt(share * (1 - share)));
            if (law.Variance > 0)
            {
                laws.Add((law, cell));
            }
        }

        found.NewExactSampler = () => SamplerOf(laws);
        return found;
    }

    private static ExcessSampler SamplerOf(List<(HypergeometricLaw Law, int Cell)> laws)
    {
        var tables = laws.Where(item => item.Law.Variance < NormalFromVariance)
            .GroupBy(item => item.Law, item => item.Cell)
            .Select(same => (Table: CountTable.Of(same.Key), Cells: same.ToArray()))
            .ToArray();
        (int Cell, double Mean, double Deviation)[] moments =
            [.. laws.Select(item => (item.Cell, item.Law.Mean, item.Law.Variance < NormalFromVariance ? 0 : Math.Sqrt(item.Law.Variance)))];
        return (excess, ref random) =>
        {
            var normals = default(Perturbation.Normals);
            foreach (var (table, cells) in tables)
            {
                table.AddTo(excess, cells, ref random);
            }

            foreach (var (cell, mean, deviation) in moments)
            {
                excess[cell] += deviation > 0 ? normals.Next(ref random) * deviation : Lane.Of(-mean);
            }
        };
    }
}
