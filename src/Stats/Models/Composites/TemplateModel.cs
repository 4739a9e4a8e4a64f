using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace GofStream.Stats.Models;

/// <summary>A histogram's shape, with a constant density in each cell.</summary>
internal sealed class TemplateModel : Model
{
    private readonly BinnedModel shape;
    private readonly Axis x;
    private readonly Axis y;

    /// <summary>The distribution function at the corners, indexed <c>ix * (Ny + 1) + iy</c>.</summary>
    private readonly double[] corners;

    /// <summary>The running sum over the cells in their flat order, for drawing.</summary>
    private readonly double[] running;

    public TemplateModel(BinnedModel shape)
        : base(shape.Grid.Y is null ? 1 : 2, [])
    {
        this.shape = shape;
        x = shape.Grid.X.Bounded();
        y = shape.Grid.Y?.Bounded() ?? Axis.Unit(1);
        corners = new double[(x.Bins + 1) * (y.Bins + 1)];
        running = new double[shape.Grid.Cells];
        var total = 0.0;
        for (var ix = 0; ix < x.Bins; ix++)
        {
            var inColumn = 0.0;
            for (int iy = 0, cell = ix * y.Bins; iy < y.Bins; iy++, cell++)
            {
                running[cell] = total += shape.Probabilities[cell];
                inColumn += shape.Probabilities[cell];
                corners[((ix + 1) * (y.Bins + 1)) + iy + 1] = corners[(ix * (y.Bins + 1)) + iy + 1] + inColumn;
            }
        }
    }

    public BinnedModel Shape => shape;

    internal override bool KnowsOutside => false;

    public override void Draw(Random random, Span<double> point)
    {
        var found = Array.BinarySearch(running, Variates.Open(random) * running[^1]);
        var (ix, iy) = Math.DivRem(found < 0 ? ~found : found, y.Bins);
        point[^1] = y.Edges[iy] + (random.NextDouble() * Width(y, iy));
        point[0] = x.Edges[ix] + (random.NextDouble() * Width(x, ix));
    }

    public override double Cdf(ReadOnlySpan<double> point)
    {
        var (ix, alongX) = Locate(x, point[0]);
        var (iy, alongY) = Locate(y, Dimensions == 2 ? point[1] : 1);
        var left = (ix * (y.Bins + 1)) + iy;
        var right = ((ix + 1) * (y.Bins + 1)) + iy;
        return double.Lerp(
            double.Lerp(corners[left], corners[left + 1], alongY),
            double.Lerp(corners[right], corners[right + 1], alongY),
            alongX);
    }

    public override string ToString()
    {
        double[] content = [.. x.Edges, .. y.Edges, .. shape.Probabilities];
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(content.AsSpan()));
        return $"template({shape.Grid}, {Convert.ToHexStringLower(hash, 0, 8)})";
    }

    internal override double LogDensity(ReadOnlySpan<double> point)
    {
        var cell = shape.Grid.CellOf(point[0], point[^1]);
        return Math.Log(cell < 0 ? 0 : shape.Probabilities[cell] / Width(x, cell / y.Bins) / Width(y, cell % y.Bins));
    }

    internal override void FillCells(Grid grid, Span<double> cells)
    {
        if (grid == shape.Grid)
        {
            shape.Probabilities.CopyTo(cells);
        }
        else
        {
            base.FillCells(grid, cells);
        }
    }

    internal override Model With(ReadOnlySpan<double> values) => this;

    internal override void Guess(WeightedSample sample, Span<double> values)
    {
        // A template has no parameters.
    }

    private static double Width(Axis axis, int bin) => axis.Edges[bin + 1] - axis.Edges[bin];

    private static (int Bin, double Along) Locate(Axis axis, double value)
    {
        value = Math.Clamp(value, axis.Min, axis.Max);
        var bin = axis.IndexOf(value);
        return (bin, (value - axis.Edges[bin]) / Width(axis, bin));
    }
}
