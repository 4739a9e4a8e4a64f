using GofStream.Ingest;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Monitor.Kinds;

/// <summary>The share of each cell's entries that passed.</summary>
internal sealed class EfficiencyKind() : MeasuredKind(MeasuredBatches.Efficiencies, Efficiency.Passed)
{
    public override string Name => "efficiency";

    internal override MeasuredHistogram Create(Histogram entries, IReadOnlyDictionary<string, double[]> sums) =>
        new Efficiency(entries, sums[Efficiency.Passed]);

    protected override bool Settle(long[] entries, Dictionary<string, double[]> added, IReadOnlyDictionary<string, double[]> totals) =>
        added[Efficiency.Passed].Zip(entries).All(cell => cell.First >= 0 && cell.First <= cell.Second);
}
