namespace GofStream.Stats.Unbinned;

/// <summary>
/// The statistics that sum a function f of the distance over pairs, with E(f) = Σ_xy f / nm − Σ_xx′ f / n² − Σ_yy′ f / m².
/// AZ (Aslan and Zech) is E(ln). BF (Baringhaus and Franz) is nm/N · E(√). BG (Biswas and Ghosh) compares the mean √distance
/// within each sample with that between them. MMD (Gretton and others) is the largest biased MMD² of ten Gaussian kernels.
/// NarrowMMD is that of the second narrowest alone. It is not among the paper's methods, and sees fine structure that the largest hides.
/// </summary>
/// <remarks>
/// Source: Aslan and Zech (2005), Baringhaus and Franz (2004), Biswas and Ghosh (2014), as in Rolke, <i>Power Studies</i>.
/// </remarks>
internal sealed class DistanceStatistics(PooledSample pooled) : IPermutationStatistics
{
    public const string NarrowMmd = "NarrowMMD";

    private const int NarrowKernel = 1;

    private readonly PairSums sums = new(pooled);

    public static string[] Names { get; } = ["AZ", "BF", "BG", "MMD", NarrowMmd];

    public void Compute(Labellings labellings, Span<double> values)
    {
        // All treat the samples alike, so x is the smaller one, which has fewer pairs to visit.
        var n = Math.Min(pooled.DataCount, pooled.ReferenceCount);
        var smaller = pooled.DataCount <= pooled.ReferenceCount ? labellings : labellings.Complement();
        Write(sums.Of(smaller), sums.Total, n, pooled.Count - n, values);
    }

    /// <summary>Each labelling's statistics, from its sums over the pairs within x and between x and y.</summary>
    public static void Write((KernelValues Xx, KernelValues Xy)[] sums, KernelValues total, double n, double m, Span<double> values)
    {
        var count = sums.Length;
        foreach (var (r, (xx, xy)) in sums.Index())
        {
            var yy = total - xx - xy;
            double Energy(int f) => (xy[f] / (n * m)) - (xx[f] / (n * n)) - (yy[f] / (m * m));
            double Gap(double within, double size) =>
                size < 2 ? 0 : Math.Pow((2 * within / (size * (size - 1))) - (xy[KernelValues.Root] / (n * m)), 2);

            var leastEnergy = double.PositiveInfinity;
            for (var k = 0; k < KernelValues.Gaussians; k++)
            {
                leastEnergy = Math.Min(leastEnergy, Energy(k));
            }

            values[r] = Energy(KernelValues.Log);
            values[count + r] = n * m / (n + m) * Energy(KernelValues.Root);
            values[(2 * count) + r] = Gap(xx[KernelValues.Root], n) + Gap(yy[KernelValues.Root], m);
            values[(3 * count) + r] = (1 / n) + (1 / m) - (2 * leastEnergy);
            values[(4 * count) + r] = (1 / n) + (1 / m) - (2 * Energy(NarrowKernel));
        }
    }
}
