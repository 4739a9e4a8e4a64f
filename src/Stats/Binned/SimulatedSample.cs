namespace GofStream.Stats.Binned;

/// <summary>
/// A thin simulation as the sample of entries without weights that it is worth. Statistics against a model divide by what each cell
/// expects, which overrates the cells that a simulation filled too little by chance; over many cells that adds up to a false alarm.
/// A two-sample test has no such bias.
/// </summary>
internal static class SimulatedSample
{
    public const string Note = "The model is a simulation with few entries in each cell, so it was tested as a second sample.";

    /// <summary>The bias of Pearson's statistic, in its standard deviations, that can be left alone.</summary>
    private const double MostBias = 0.1;

    /// <summary>The parts of the map whose weights are compared, and how far the heaviest may be above the average.</summary>
    private const int Parts = 8;
    private const double MostUneven = 2;

    /// <summary>Sums of weights, above all of both signs, fall low more often than counts with the same variance do.</summary>
    private const double WeightMargin = 1.1;

    /// <summary>A cell worth fewer entries than this was empty, or has cancelled.</summary>
    private const double FewestEntries = 0.75;

    /// <summary>Null where the model is exact or thick enough, or its weights are too uneven for one sample to stand for it.</summary>
    public static Histogram? Of(BinnedModel model, long dataEntries)
    {
        var relative = model.RelativeVariances.ToArray();
        var shares = model.Probabilities.ToArray();
        int[] filled = [.. Enumerable.Range(0, relative.Length).Where(cell => shares[cell] > 0 && relative[cell] * FewestEntries < 1)];
        if (filled.Length == 0 || filled.Any(cell => relative[cell] == 0))
        {
            return null;
        }

        // A cell's bias is about its relative variance, times the part of its noise that is the simulation's.
        double Bias(int cell) => relative[cell] * (1 - (1 / (1 + (dataEntries * shares[cell] * relative[cell]))));
        double EntryShare(int[] cells) => cells.Sum(cell => relative[cell] * shares[cell] * shares[cell]) / cells.Sum(cell => shares[cell]);
        var heaviest = filled.Chunk(Math.Max(filled.Length / Parts, Parts)).Max(EntryShare);
        var isWeighted = filled.Any(cell => Math.Abs(Math.IEEERemainder(shares[cell] / heaviest, 1)) > 0.01);
        heaviest *= isWeighted ? WeightMargin : 1;
        var outside = Math.Round(model.OutsideShare / (1 - model.OutsideShare) / heaviest ?? 0);
        if (filled.Sum(Bias) <= MostBias * Math.Sqrt(2.0 * shares.Length) || heaviest > MostUneven * EntryShare(filled)
            || !((1 / heaviest) + outside + dataEntries < Histogram.MaxEntries / 2))
        {
            return null;
        }

        // What one cell loses by rounding goes to the next.
        var counts = new long[shares.Length];
        var owed = 0.0;
        foreach (var cell in filled)
        {
            owed += shares[cell] / heaviest;
            counts[cell] = (long)Math.Max(Math.Round(owed), 0);
            owed -= counts[cell];
        }

        return new Histogram(model.Grid, counts, model.OutsideShare is null ? null : (long)outside) { Flow = model.Flow };
    }
}
