namespace GofStream.Stats.Measured;

/// <summary>
/// How data differ from a reference, cell by cell. Under the null hypothesis each excess has the mean 0, and the excesses of any cells
/// may be added. Cells that say nothing hold 0 throughout.
/// </summary>
internal sealed class Differences(Grid grid)
{
    public Grid Grid => grid;

    public double[] Excess { get; } = new double[grid.Cells];

    public double[] Variance { get; } = new double[grid.Cells];

    /// <summary>The variance as the two sides' own scatter gives it, which a single outlier raises. Empty where none is needed.</summary>
    public double[] OwnVariance { get; init; } = [];

    /// <summary>A bound on the third cumulant of the excess, which lengthens its upper tail.</summary>
    public double[] SkewUp { get; } = new double[grid.Cells];

    /// <summary>The same for its negative.</summary>
    public double[] SkewDown { get; } = new double[grid.Cells];

    /// <summary>The excess that a change of 100% would give. Tolerances and the least effect are fractions of it.</summary>
    public double[] Unit { get; } = new double[grid.Cells];

    /// <summary>About the entries of the smaller side, which say how close to normal the excess is.</summary>
    public double[] Entries { get; } = new double[grid.Cells];

    /// <summary>What the reference expects of the tested quantity; 0 where it has no entries to say.</summary>
    public double[] Expected { get; } = new double[grid.Cells];

    /// <summary>Where the data's total was fitted, so that the excesses sum to 0, each cell's share of it. Otherwise empty.</summary>
    public double[] Shares { get; init; } = [];

    /// <summary>Adds excesses drawn from their exact distribution to each lane. Null where only their first moments are known.</summary>
    public Func<ExcessSampler>? NewExactSampler { get; set; }
}

/// <summary>Adds independent draws of the cells' excesses to each lane. Threads share it.</summary>
internal delegate void ExcessSampler(Span<Lanes> excess, ref Sampling.LaneRandom random);
