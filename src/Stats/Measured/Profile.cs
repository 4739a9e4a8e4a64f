namespace GofStream.Stats.Measured;

/// <summary>
/// The entries of each cell, with the sum of their values and of their squares. If the entries of both sides were shuffled, the data's
/// sum would have a mean and a variance that follow from these sums, whatever the values' distribution and the occupancy are.
/// </summary>
/// <remarks>Source: the moments of a sample without replacement. The cells' own variances are those of Welch's test.</remarks>
public sealed class Profile : MeasuredHistogram
{
    /// <summary>A name in <see cref="MeasuredHistogram.Sums"/>.</summary>
    public const string Sum = "sum";

    /// <summary>A name in <see cref="MeasuredHistogram.Sums"/>.</summary>
    public const string SumOfSquares = "sumOfSquares";

    // The sums do not show the skewness, so that of an exponential distribution is allowed for, in either direction.
    private const double Skewness = 2;

    // Sums that were kept in 32-bit floats, or printed with six digits, can be short of their least possible value by this much.
    private const double PrintedPrecision = 1e-4;

    // Scatter below this part of the squares is lost in the rounding of their sum.
    private const double Precision = 1e-13;

    private readonly double[] sums;
    private readonly double[] squares;

    /// <summary>The arrays are indexed as the entries are, and are kept, not copied.</summary>
    /// <exception cref="RefusalException">No entries can have these sums.</exception>
    public Profile(Histogram entries, double[] sums, double[] squares)
        : base(entries, (Sum, sums), (SumOfSquares, squares))
    {
        this.sums = sums;
        this.squares = squares;
        Require(
            cell => squares[cell] >= 0 && sums[cell] * sums[cell] <= (entries.Counts[cell] * squares[cell] * (1 + PrintedPrecision)),
            cell => $"{entries.Counts[cell]} values cannot have the sum {sums[cell]} and the sum of squares {squares[cell]}");
    }

    /// <inheritdoc/>
    public override string Quantity => "mean";

    /// <inheritdoc/>
    public override double ValueOf(IEnumerable<int> cells) =>
        cells.Sum(cell => sums[cell]) / cells.Sum(cell => (double)Entries.Counts[cell]);

    internal override MeasuredHistogram With(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new Profile(entries, sums[Sum], sums[SumOfSquares]);

    internal override Differences Against(MeasuredHistogram reference, bool[] live)
    {
        var other = (Profile)reference;
        var found = new Differences(Grid) { OwnVariance = new double[live.Length] };
        for (var cell = 0; cell < live.Length; cell++)
        {
            double own = Entries.Counts[cell];
            double theirs = other.Entries.Counts[cell];
            found.Expected[cell] = theirs > 0 ? other.sums[cell] / theirs : 0;
            if (!live[cell] || own == 0 || theirs == 0)
            {
                continue;
            }

            var all = own + theirs;
            var entries = own * theirs / all;
            var difference = (sums[cell] / own) - found.Expected[cell];
            var variance = (Scatter(cell) + other.Scatter(cell) + (entries * difference * difference)) / (all - 1);
            if (!(variance > 0))
            {
                continue;
            }

            // Each cell counts in its own standard deviations, so that one with wide values does not drown the others.
            var deviation = Math.Sqrt(variance);
            var ofMeans = (VarianceOf(cell, variance) / own) + (other.VarianceOf(cell, variance) / theirs);
            found.Excess[cell] = entries * difference / deviation;
            found.Variance[cell] = entries;
            found.OwnVariance[cell] = entries * entries * ofMeans / variance;
            found.SkewUp[cell] = Skewness * entries * Math.Abs(theirs - own) / all;
            found.SkewDown[cell] = found.SkewUp[cell];
            found.Unit[cell] = entries * Math.Max(Math.Abs(found.Expected[cell]) / deviation, 1);
            found.Entries[cell] = entries;
        }

        return found;
    }

    /// <summary>The sum of the squared distances from the cell's mean.</summary>
    private double Scatter(int cell) =>
        Math.Max(squares[cell] - (sums[cell] * sums[cell] / Entries.Counts[cell]), Precision * squares[cell]);

    private double VarianceOf(int cell, double ofOneEntry) =>
        Entries.Counts[cell] > 1 ? Scatter(cell) / (Entries.Counts[cell] - 1) : ofOneEntry;
}
