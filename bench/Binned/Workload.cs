using GofStream.Stats;

namespace GofStream.Bench.Binned;

/// <summary>Good data and a reference of the same size, from the uneven model that <c>numpy/binned.py</c> uses too.</summary>
internal sealed class Workload
{
    public const int Replicates = 9_999;

    public Workload(int side, long entries)
    {
        Side = side;
        Entries = entries;
        double Centre(int bin) => (bin + 0.5) / side;
        Model = new BinnedModel(
            Grid.Unit(side, side),
            [.. Enumerable.Range(0, side * side).Select(cell =>
                (1 + Centre(cell / side)) * (1 + (0.5 * Math.Sin(3 * Centre(cell % side)))))]);
        Data = Sample(1);
        Reference = Sample(2);
    }

    public int Side { get; }

    public long Entries { get; }

    public BinnedModel Model { get; }

    public Histogram Data { get; }

    public Histogram Reference { get; }

    public Histogram Sample(long seed) => Draw.Multinomial(new SeededRandom(seed), Entries, Model);

    public TestResult Test(bool twoSample, TestOptions options) =>
        twoSample ? TwoSample.Test(Data, Reference, options) : GoodnessOfFit.Test(Data, Model, options);

    public double Seconds(bool twoSample, TestOptions options, int runs = 3) => Timing.Best(() => Test(twoSample, options), runs);

    public double NumPySeconds(bool twoSample) => NumPy.Seconds("binned.py", twoSample ? "two-sample" : "fit", Side, Entries, Replicates);

    public override string ToString() => $"{Side}×{Side}, {Entries:#,0} entries";
}
