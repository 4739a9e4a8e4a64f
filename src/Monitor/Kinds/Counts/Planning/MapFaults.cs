using GofStream.Stats;

namespace GofStream.Monitor.Planning;

/// <summary>The faults of a histogram's shape.</summary>
internal static class MapFaults
{
    public static IEnumerable<Fault> Of(MapScenario scenario)
    {
        yield return DeadRegion(scenario);
        yield return HotCell(scenario);
        foreach (var (kind, axis, name) in new[] { (FaultKind.ShiftX, scenario.Grid.X, "x"), (FaultKind.ShiftY, scenario.Grid.Y, "y") })
        {
            if (axis is not { Bins: > 1 })
            {
                continue;
            }

            var stride = kind == FaultKind.ShiftX ? scenario.Grid.Ny : 1;
            var moved = Shifted(scenario, axis, stride, 1);
            if (moved.Zip(scenario.Shares).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * pair.Second))
            {
                yield return Shift(scenario, kind, axis, stride);
            }
            else
            {
                scenario.Notes.Add($"The map is even along {name}, so a shift in {name} changes nothing.");
            }
        }
    }

    private static Fault DeadRegion(MapScenario scenario)
    {
        var nx = scenario.Grid.Nx;
        var ny = scenario.Grid.Ny;

        // Something must be left alive to compare with.
        var sides = Fault.Ladder(1, Math.Max(Math.Max(nx, ny) / 2, 1)).Where(double.IsInteger);
        return new(FaultKind.DeadRegion, [.. sides], Describe, Apply);

        string Describe(double side) =>
            ny == 1 || side == 1 ? Words.Count((long)side, "cell") : $"{Math.Min(side, nx)}×{Math.Min(side, ny)} cells";

        MapDetector Apply(double side, int cell)
        {
            var width = Math.Min((int)side, nx);
            var height = Math.Min((int)side, ny);
            var x0 = Math.Clamp((cell / ny) - (width / 2), 0, nx - width);
            var y0 = Math.Clamp((cell % ny) - (height / 2), 0, ny - height);
            var block = new CellBlock(x0, x0 + width - 1, y0, y0 + height - 1);
            return new(scenario, [.. scenario.Shares.Select((share, each) => block.Contains(each / ny, each % ny) ? 0 : share)]);
        }
    }

    private static Fault HotCell(MapScenario scenario) => new(
        FaultKind.HotCell,
        Fault.Ladder(1e-6, Math.Min(1e6, Histogram.MaxEntries / 4 / scenario.Entries)),
        size => $"{1 + size:#,0.#######}× its entries",
        (size, cell) => new MapDetector(scenario, [.. scenario.Shares.Select((share, each) => each == cell ? share * (1 + size) : share)]));

    private static Fault Shift(MapScenario scenario, FaultKind kind, Axis axis, int stride)
    {
        var width = (axis.Max - axis.Min) / axis.Bins;
        return new(
            kind,
            Fault.Ladder(1e-6, axis.Bins / 2.0),
            bins => $"{bins:0.########} {(bins == 1 ? "bin" : "bins")}{(axis.IsRegular && width != 1 ? $" ({bins * width:G2})" : "")}",
            (bins, _) => new MapDetector(scenario, Shifted(scenario, axis, stride, bins)));
    }

    private static double[] Shifted(MapScenario scenario, Axis axis, int stride, double bins)
    {
        var ny = scenario.Grid.Ny;
        var whole = (int)bins;
        var part = bins % 1;
        return [.. scenario.Shares.Select((_, cell) => ((1 - part) * From(cell, whole)) + (part * From(cell, whole + 1)))];

        // The map goes on beyond its edge as it is there. A masked cell is broken, and has nothing to hand on.
        double From(int cell, int steps)
        {
            var source = cell - (Math.Min(steps, cell / stride % axis.Bins) * stride);
            return scenario.Shares[scenario.Settings.Mask.Any(block => block.Contains(source / ny, source % ny)) ? cell : source];
        }
    }
}
