using System.Numerics.Tensors;

namespace GofStream.Stats.Models;

/// <summary>
/// Maximum-likelihood fits. A fit depends on its data alone and never fails, because the data and thousands of replicates
/// must all go through the same estimator.
/// </summary>
internal static class ModelFitter
{
    /// <summary>
    /// Keeps an entry that the model cannot explain from making the likelihood infinite, and flat in every direction.
    /// </summary>
    private const double LeastCellProbability = 1e-13;

    private const double LeastLogDensity = -1e6;

    public static Model Fit(Model model, Points data)
    {
        if (data.Dimensions != model.Dimensions || data.Count == 0)
        {
            throw new RefusalException(
                $"a model of {model.Dimensions} dimensions cannot be fitted to {data.Count} points of {data.Dimensions}");
        }

        var sample = WeightedSample.Of(data);
        var start = Start(model, sample, useGiven: !model.GuessIsExact);
        return model.GuessIsExact ? start : new LikelihoodAscent(start, sample.Weights, isBinned: false, LogDensities).Run();

        void LogDensities(Model candidate, double[] logs)
        {
            for (var i = 0; i < logs.Length; i++)
            {
                logs[i] = Math.Clamp(candidate.LogDensity(data[i]), LeastLogDensity, -LeastLogDensity);
            }
        }
    }

    /// <summary>Fits the counts given that they lie in the cells in use: on the axes, and not masked.</summary>
    public static Model Fit(Model model, Histogram data, IReadOnlyList<CellBlock> mask)
    {
        var grid = data.Grid;
        int[] maskedCells = mask.Count == 0 ? [] : [.. Enumerable.Range(0, grid.Cells).Where(IsMasked)];
        var counts = new double[grid.Cells];
        TensorPrimitives.ConvertChecked<long, double>(data.Counts, counts);
        Array.ForEach(maskedCells, cell => counts[cell] = 0);
        var start = Start(model, WeightedSample.Of(grid, counts), useGiven: true);
        return new LikelihoodAscent(start, counts, isBinned: true, LogProbabilities).Run();

        bool IsMasked(int cell) => mask.Any(block => block.Contains(cell / grid.Ny, cell % grid.Ny));

        void LogProbabilities(Model candidate, double[] logs)
        {
            candidate.FillCells(grid, logs);
            foreach (var cell in maskedCells)
            {
                logs[cell] = 0;
            }

            TensorPrimitives.Divide(logs, Math.Max(TensorPrimitives.Sum<double>(logs), 1e-9), logs);
            TensorPrimitives.Add(logs, LeastCellProbability, logs);
            TensorPrimitives.Log<double>(logs, logs);
        }
    }

    private static Model Start(Model model, WeightedSample sample, bool useGiven)
    {
        var slots = model.Slots;
        double[] values = [.. slots.Select(slot => slot.Value)];
        if (sample.Weights.Length > 0)
        {
            model.Guess(sample, values);
        }

        for (var i = 0; i < slots.Length; i++)
        {
            var keepGiven = !slots[i].IsFitted || (useGiven && slots[i].Given.Value is not null && !slots[i].Domain.IsEdge);
            values[i] = keepGiven || !slots[i].Domain.Contains(values[i]) ? slots[i].Value : values[i];
        }

        var start = model.With(values);
        return start.IsValid ? start : model;
    }
}
