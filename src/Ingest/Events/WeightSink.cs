using GofStream.Contracts;
using GofStream.Stats.Measured;

namespace GofStream.Ingest;

/// <summary>Sums the weights of events on a grid, and their squares. An event without a finite weight counts as invalid.</summary>
/// <param name="binning">With its defaults filled in.</param>
internal sealed class WeightSink(Binning binning) : EventSink(binning)
{
    public CountSink Entries { get; } = new(binning);

    public double[] Weights { get; } = new double[binning.Grid?.Cells ?? 0];

    public double[] Variances { get; } = new double[binning.Grid?.Cells ?? 0];

    public override void Reserve(int events)
    {
        if (Binning.WeightColumn is null)
        {
            throw new InputException("it holds events, but an efficiency or a profile comes as sums for each cell", Reasons.Binning);
        }

        Entries.Reserve(events);
    }

    public override void Add(double[][] columns, int count)
    {
        var grid = Binning.Grid!;
        var weights = columns[^1];

        // Other sinks read the same column.
        var xs = columns[0][..count];
        for (var i = 0; i < count; i++)
        {
            xs[i] = weights[i] * weights[i] <= MeasuredBatches.LargestSum ? xs[i] : double.NaN;
            var ix = grid.X.IndexOf(xs[i]);
            var iy = grid.Y?.IndexOf(columns[1][i]) ?? 0;
            if ((ix | iy) >= 0)
            {
                Weights[(ix * grid.Ny) + iy] += weights[i];
                Variances[(ix * grid.Ny) + iy] += weights[i] * weights[i];
            }
        }

        Entries.Add([xs, .. columns[1..^1]], count);
        Invalid = Entries.Invalid;
    }

    public override BinnedBatch Fill(BinnedBatch header) => Entries.Fill(header) with
    {
        Sums = new Dictionary<string, double[]> { [WeightedHistogram.Weights] = Weights, [WeightedHistogram.Variances] = Variances },
    };
}
