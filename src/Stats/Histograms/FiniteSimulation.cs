namespace GofStream.Stats;

/// <summary>
/// Turns the sums of weights of a simulation into weights that a model can have. A cell that the simulation left empty, or that negative
/// weights took to 0 or below, is rare and not impossible.
/// </summary>
internal static class FiniteSimulation
{
    /// <summary>A sum this many standard deviations below 0 is not noise.</summary>
    private const double MostBelowZero = 5;

    /// <summary>The mean of a Poisson rate after no entry was seen, under Jeffreys's prior.</summary>
    private const double MostUnseen = 0.5;

    /// <summary>Mends the weights and their variances in place.</summary>
    public static void Mend(Grid grid, double[] weights, double[] variances)
    {
        var entryWeights = EntryWeights(weights, variances);
        var unseen = UnseenEntries(weights, variances);
        for (var cell = 0; cell < weights.Length; cell++)
        {
            var spread = Math.Sqrt(variances[cell]);
            if (weights[cell] < -MostBelowZero * spread)
            {
                throw new RefusalException(FormattableString.Invariant(
                    $"{grid.NameOf(cell)} holds {weights[cell]} ± {spread:G3}, which is too far below 0 for a model; mask it or mend it"));
            }

            if (weights[cell] == 0 && spread == 0)
            {
                weights[cell] = unseen * entryWeights[cell];
                variances[cell] = weights[cell] * entryWeights[cell];
            }
            else if (weights[cell] < spread / 2)
            {
                // Only weights of both signs cancel so far.
                weights[cell] = spread / 2;
            }
        }
    }

    // The cells that were not seen hold together about as much as those seen once (I. J. Good, Biometrika 40, 1953).
    private static double UnseenEntries(double[] weights, double[] variances)
    {
        var empty = weights.Zip(variances).Count(cell => cell is (0, 0));
        var single = weights.Zip(variances).Count(cell => cell.First > 0 && cell.First * cell.First < 1.5 * cell.Second);
        return Math.Min(MostUnseen, (single + 1.0) / Math.Max(empty, 1));
    }

    // Weights often differ by orders of magnitude along a spectrum, so each empty cell takes those of the filled ones around it.
    private static double[] EntryWeights(double[] weights, double[] variances)
    {
        double Own(int cell) => variances[cell] > 0 ? variances[cell] / Math.Max(weights[cell], Math.Sqrt(variances[cell])) : 0;
        var around = new double[weights.Length];
        var before = 0.0;
        var after = 0.0;
        for (int cell = 0, back = weights.Length - 1; back >= 0; cell++, back--)
        {
            before = variances[cell] > 0 ? Own(cell) : before;
            after = variances[back] > 0 ? Own(back) : after;
            around[cell] = Math.Max(around[cell], before);
            around[back] = Math.Max(around[back], after);
        }

        return around;
    }
}
