using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>The loops that take eight cells at a time, against one rectangle at a time, on grids that end within a vector.</summary>
public sealed class ScanTests
{
    public static TheoryData<int, int> Grids => new() { { 3, 1 }, { 1, 9 }, { 8, 8 }, { 13, 27 }, { 24, 65 } };

    [Theory]
    [MemberData(nameof(Grids))]
    public void The_scan_finds_the_highest_score_of_each_side_and_group(int nx, int ny)
    {
        var (rectangles, scan) = ScanOf(nx, ny);
        var highest = new double[TailModel.ScanSeries];
        var findings = from side in Residuals.Sides
                       from x in rectangles.Xs.SelectMany(level => level)
                       from y in rectangles.Ys.SelectMany(level => level)
                       select scan.Measure(new CellBlock(x.Start, x.End - 1, y.Start, y.End - 1), side);
        foreach (var finding in findings)
        {
            var series = TailModel.SeriesOf(finding.Side, rectangles.GroupOf(rectangles.SizeOf(finding.Block)));
            highest[series] = Math.Max(highest[series], finding.Score);
        }

        Assert.True(highest.Max() > 0);
        Assert.All(scan.Maxima, (maximum, series) => Assert.Equal(highest[series], maximum, 1e-9));
    }

    [Theory]
    [MemberData(nameof(Grids))]
    public void Tiles_of_every_size_cover_the_map_and_the_last_is_moved_back(int nx, int ny)
    {
        var (rectangles, scan) = ScanOf(nx, ny);
        var sums = scan.Sums[(int)Side.Deficit];
        static IEnumerable<(int First, int Last)> Tiles(int bins, int side) =>
            Enumerable.Range(0, bins).Chunk(side).Select(chunk => (Math.Max(chunk[^1] - side + 1, 0), chunk[^1]));

        var samples = TileSamples.Of(rectangles, Side.Deficit, sums, 0.1, [.. Enumerable.Repeat(Dispersion.Poisson, rectangles.Sizes)]);

        Assert.All(samples, (sample, size) =>
        {
            var tiles = from x in Tiles(nx, 1 << (size / rectangles.Ys.Length))
                        from y in Tiles(ny, 1 << (size % rectangles.Ys.Length))
                        select sums[new CellBlock(x.First, x.Last, y.First, y.Last)];
            double[] counts = [.. tiles.Select(tile => tile.Observed)];
            double[] bounds = [.. tiles.Select(tile => tile.Bound(Side.Deficit))];
            Assert.Equal(DispersionSamples.Of(Side.Deficit, counts, bounds, trust: null, 0.1, Dispersion.Poisson), sample);
        });
    }

    private static (Rectangles Rectangles, RegionScan Scan) ScanOf(int nx, int ny)
    {
        var random = new SeededRandom(nx, ny);
        var state = new LearntState(Grid.Unit(nx, ny), new TrackerSettings());
        double[] expected = [.. Enumerable.Range(0, nx * ny).Select(_ => 60 * random.NextDouble())];
        var usual = Array.ConvertAll(expected, mean => mean * (0.99 + (0.02 * random.NextDouble())));
        var observed = Array.ConvertAll(expected, mean => (double)Draw.Poisson(random, mean));
        bool[] live = [.. expected.Select((_, cell) => cell % 11 != 7)];
        var residuals = new Residuals(observed, expected, usual, ReferenceNoise: 0.1, Size: 1);
        return (state.Rectangles, new RegionScan(state.Rectangles, residuals, state.Noise, state.Trust, live, state.ForWindow(1e-6)));
    }
}
