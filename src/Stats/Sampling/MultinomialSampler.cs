using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Sampling;

/// <summary>
/// Exact multinomial histograms. Independent Poisson counts are multinomial given their total, and stay so when the roughly √n
/// entries by which that total is off are added from the model or removed uniformly. Where √n dwarfs the cells, or the
/// probabilities change with every replicate, a chain of binomials does it instead.
/// </summary>
internal sealed class MultinomialSampler : INullSampler
{
    private readonly double[] shares;
    private readonly double entries;
    private readonly bool poissonTotal;
    private readonly Perturbation? perturbation;
    private readonly (IndependentCounts Counts, AliasTable Cells, Thinning Thinning)? tables;

    /// <param name="shares">The probabilities of the cells.</param>
    /// <param name="entries">The total, or its mean.</param>
    /// <param name="poissonTotal">Whether each replicate draws its own total, of at least 1.</param>
    /// <param name="perturbation">How the probabilities vary, if they do.</param>
    public MultinomialSampler(double[] shares, double entries, bool poissonTotal = false, Perturbation? perturbation = null)
    {
        this.shares = shares;
        this.entries = entries;
        this.poissonTotal = poissonTotal;
        this.perturbation = perturbation;
        if (perturbation is null && Math.Sqrt(entries) < (shares.Length > 4096 ? 5.0 : 3.0) * shares.Length)
        {
            var means = Array.ConvertAll(shares, share => share * entries);
            tables = (IndependentCounts.Poisson(means), new AliasTable(shares), new Thinning(shares, entries));
        }
    }

    /// <summary>Whether the chain takes large counts from <see cref="NormalLimit"/>, and is then not exact.</summary>
    public bool UsesNormalLimit { get; init; }

    public Lanes Draw(Span<Lanes> counts, SeededRandom random)
    {
        var targets = Lane.Of(entries);
        for (var lane = 0; lane < Lane.Count && poissonTotal; lane++)
        {
            targets = targets.WithElement(lane, PoissonSampler.NextPositive(ref random.Generator, entries));
        }

        var lanes = new LaneRandom(random);
        if (tables is not var (independent, cells, thinning))
        {
            DrawChain(counts, targets, ref lanes);
            return targets;
        }

        var (totals, bounds) = independent.Draw(counts, ref lanes, ref random.Generator, thinning);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var missing = (long)(targets[lane] - totals[lane]);
            SingleEntries.Add(Lane.Flat(counts)[lane..], missing, cells, ref random.Generator);
            thinning.Remove(Lane.Flat(counts)[lane..], -missing, bounds[lane], ref random.Generator);
        }

        return targets;
    }

    [MethodImpl(Lane.Hot)]
    private void DrawChain(Span<Lanes> counts, Lanes left, ref LaneRandom random)
    {
        if (perturbation is null)
        {
            counts.Fill(Lanes.One);
        }
        else
        {
            perturbation.Draw(counts, ref random);
        }

        // Each cell first holds its share of the cells from it on. That is exactly 1 for the last that has any weight.
        var rest = Lanes.Zero;
        for (var cell = counts.Length - 1; cell >= 0; cell--)
        {
            var weight = counts[cell] * shares[cell];
            rest += weight;
            counts[cell] = (weight / rest) & Vector512.GreaterThan(weight, Lanes.Zero);
        }

        var normals = default(Perturbation.Normals);
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if (UsesNormalLimit && NormalLimit.Holds(left, counts[cell]))
            {
                counts[cell] = NormalLimit.Binomial(normals.Next(ref random), left, counts[cell]);
            }
            else
            {
                counts[cell] = shares[cell] > 0 ? LaneBinomial.Next(ref random, left, counts[cell]) : Lanes.Zero;
            }

            left -= counts[cell];
        }
    }
}
