using System.Runtime.CompilerServices;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>
/// The patterns in which the whole shape has moved: the leading singular vectors of past departures from the mean, kept by a
/// truncated incremental decomposition (M. Brand, "Incremental singular value decomposition of uncertain data with missing values",
/// ECCV 2002) with exponential forgetting.
/// </summary>
internal sealed class ModeSketch(int cells)
{
    private const int MostRows = 6;

    /// <summary>A pattern counts once it has this many times the most variance that noise alone gives one, (√n + √p)².</summary>
    private const double AboveNoise = 1.5;

    /// <summary>With more modes than one for so many cells, a fit could explain a fault away.</summary>
    private const int CellsForEachMode = 4;

    private readonly List<float[]> rows = [];
    private double weight;
    private int significant;

    /// <summary>How many windows it remembers.</summary>
    public double Windows { get; private set; }

    /// <summary>The significant patterns, in shares, each scaled to one standard deviation of its past amplitudes.</summary>
    public double[][] Modes() => [.. rows.Take(significant).Select(row => Array.ConvertAll(row, value => value / Math.Sqrt(weight)))];

    /// <param name="departure">The window's shares less the mean.</param>
    /// <param name="windowWeight">The window's weight.</param>
    /// <param name="metric">The weight of each cell.</param>
    /// <param name="noise">The mean of weight × metric × departure² under noise alone, over the cells that count.</param>
    /// <param name="filledCells">How many cells count.</param>
    /// <param name="decay">What is kept of the past.</param>
    public void Add(double[] departure, double windowWeight, double[] metric, double noise, double filledCells, double decay)
    {
        weight = (decay * weight) + windowWeight;
        Windows = (decay * Windows) + 1;
        float[][] stacked = [.. rows, Scaled(departure, Math.Sqrt(windowWeight))];
        double[] scales = [.. rows.Select(_ => Math.Sqrt(decay)), 1];
        var gram = Array.ConvertAll(stacked, _ => new double[stacked.Length]);
        for (var i = 0; i < stacked.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                gram[i][j] = gram[j][i] = scales[i] * scales[j] * Product(stacked[i], stacked[j], metric);
            }
        }

        var leading = SymmetricEigen.Of(gram).Take(Math.Min(MostRows, cells / CellsForEachMode)).ToArray();
        rows.Clear();
        rows.AddRange(leading.Select(pair => Combine(stacked, [.. pair.Vector.Zip(scales, (part, scale) => part * scale)])));
        var edge = AboveNoise * noise * Math.Pow(Math.Sqrt(Windows) + Math.Sqrt(filledCells), 2);
        significant = Math.Min(leading.Count(pair => pair.Value > edge), (int)(filledCells / CellsForEachMode));
    }

    /// <summary>A cell whose level has changed moves in proportion.</summary>
    public void Rescale(int cell, double factor)
    {
        foreach (var row in rows)
        {
            row[cell] = (float)(row[cell] * factor);
        }
    }

    public void Keep(StateArchive archive)
    {
        archive.Keep(rows, () => new float[cells], archive.Keep);
        weight = archive.Keep(weight);
        Windows = archive.Keep(Windows);
        significant = archive.Keep(significant);
    }

    [MethodImpl(Lane.Hot)]
    private static float[] Scaled(double[] values, double factor)
    {
        var scaled = new float[values.Length];
        for (var cell = 0; cell < scaled.Length; cell += Lane.Count)
        {
            scaled.Put(cell, values.From(cell) * factor);
        }

        return scaled;
    }

    [MethodImpl(Lane.Hot)]
    private static double Product(float[] first, float[] second, double[] metric)
    {
        var sum = Lanes.Zero;
        for (var cell = 0; cell < metric.Length; cell += Lane.Count)
        {
            sum += metric.From(cell) * first.From(cell) * second.From(cell);
        }

        return sum.Total();
    }

    [MethodImpl(Lane.Hot)]
    private float[] Combine(float[][] stacked, double[] parts)
    {
        var row = new float[cells];
        for (var cell = 0; cell < row.Length; cell += Lane.Count)
        {
            var sum = Lanes.Zero;
            for (var i = 0; i < parts.Length; i++)
            {
                sum += stacked[i].From(cell) * parts[i];
            }

            row.Put(cell, sum);
        }

        return row;
    }
}
