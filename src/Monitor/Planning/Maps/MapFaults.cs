using System.Globalization;
using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>One kind of fault on one monitor's map.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Sizes">The sizes worth trying, rising.</param>
/// <param name="Describe">A size in words.</param>
/// <param name="Apply">From a size and the cell that is struck, each cell's mean as a share of a good window's entries.</param>
internal sealed record Fault(FaultKind Kind, double[] Sizes, Func<double, string> Describe, Func<double, int, double[]> Apply)
{
    /// <summary>The faults that this monitor could notice. The scenario's notes say why another is left out.</summary>
    public static List<Fault> AllOf(Scenario scenario)
    {
        var grid = scenario.Grid;
        List<Fault> faults = [DeadRegion(scenario), HotCell(scenario)];
        foreach (var (kind, axis, name) in new[] { (FaultKind.ShiftX, grid.X, "x"), (FaultKind.ShiftY, grid.Y, "y") })
        {
            if (axis is not { Bins: > 1 })
            {
                continue;
            }

            var shift = Shift(scenario, kind, axis);
            if (shift.Apply(1, 0).Zip(scenario.Shares).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * pair.Second))
            {
                faults.Add(shift);
            }
            else
            {
                scenario.Notes.Add($"The map is even along {name}, so a shift in {name} changes nothing.");
            }
        }

        if (scenario.Settings.TestsRate)
        {
            faults.Add(RateDrop(scenario));
        }
        else
        {
            scenario.Notes.Add("No change of rate is caught: that needs rate, and windows that do not close on entries.");
        }

        return faults;
    }

    private static Fault DeadRegion(Scenario scenario)
    {
        var (nx, ny) = (scenario.Grid.Nx, scenario.Grid.Ny);

        // Something must be left alive to compare with.
        var sides = Ladder(1, Math.Max(Math.Max(nx, ny) / 2, 1)).Where(double.IsInteger);
        return new(FaultKind.DeadRegion, [.. sides], Describe, Apply);

        string Describe(double side) =>
            ny == 1 || side == 1 ? Words.Count((long)side, "cell") : $"{Math.Min(side, nx)}×{Math.Min(side, ny)} cells";

        double[] Apply(double side, int cell)
        {
            var (width, height) = (Math.Min((int)side, nx), Math.Min((int)side, ny));
            var (x0, y0) = (Math.Clamp((cell / ny) - (width / 2), 0, nx - width), Math.Clamp((cell % ny) - (height / 2), 0, ny - height));
            var block = new CellBlock(x0, x0 + width - 1, y0, y0 + height - 1);
            return [.. scenario.Shares.Select((share, each) => block.Contains(each / ny, each % ny) ? 0 : share)];
        }
    }

    private static Fault HotCell(Scenario scenario) => new(
        FaultKind.HotCell,
        Ladder(1e-6, Math.Min(1e6, Histogram.MaxEntries / 4 / scenario.Entries)),
        size => $"{1 + size:#,0.#######}× its entries",
        (size, cell) => [.. scenario.Shares.Select((share, each) => each == cell ? share * (1 + size) : share)]);

    private static Fault RateDrop(Scenario scenario) => new(
        FaultKind.RateDrop,
        Ladder(1e-6, 0.9),
        size => $"−{Words.Percent(size)}",
        (size, _) => [.. scenario.Shares.Select(share => share * (1 - size))]);

    private static Fault Shift(Scenario scenario, FaultKind kind, Axis axis)
    {
        var ny = scenario.Grid.Ny;
        var stride = kind == FaultKind.ShiftX ? ny : 1;
        return new(kind, Ladder(1e-6, axis.Bins / 2.0), Describe, Apply);

        string Describe(double bins)
        {
            var width = (axis.Max - axis.Min) / axis.Bins;
            return $"{bins:0.########} {(bins == 1 ? "bin" : "bins")}{(axis.IsRegular && width != 1 ? $" ({bins * width:G2})" : "")}";
        }

        double[] Apply(double bins, int struck)
        {
            var (whole, part) = ((int)bins, bins % 1);
            return [.. scenario.Shares.Select((_, cell) => ((1 - part) * From(cell, whole)) + (part * From(cell, whole + 1)))];
        }

        // The map goes on beyond its edge as it is there. A masked cell is broken, and has nothing to hand on.
        double From(int cell, int bins)
        {
            var source = cell - (Math.Min(bins, cell / stride % axis.Bins) * stride);
            return scenario.Shares[scenario.Mask.Any(block => block.Contains(source / ny, source % ny)) ? cell : source];
        }
    }

    /// <summary>Round numbers, each about one and a half times the last: about twice the evidence in a window.</summary>
    private static double[] Ladder(double least, double most) =>
    [
        .. from exponent in Enumerable.Range(-6, 13)
           from digits in (string[])["1", "1.5", "2", "3", "5", "7"]
           let size = double.Parse($"{digits}e{exponent}", CultureInfo.InvariantCulture)
           where size >= least && size <= most
           select size,
    ];
}
