using System.Text.Json;
using GofStream.Stats.Tracking;

namespace GofStream.Stats.Tests.Tracking;

/// <summary>Saving, restoring, and input at the extremes.</summary>
public sealed class StateTests
{
    [Theory]
    [InlineData("A spot that moves")]
    [InlineData("Modules that burst")]
    public void A_tracker_that_is_restored_before_every_window_gives_the_same_results_and_bytes(string detector)
    {
        var series = Detectors.Simulate(detector, seed: 5, windows: 130)
            .Fading(new CellBlock(0, 3, 0, 3), from: 30).With(new CellBlock(9, 10, 9, 11), 0, from: 50, length: 30).Tilted(60, _ => 0.6);
        var unbroken = new Tracker(series.Grid, new());
        var restored = new Tracker(series.Grid, new());
        foreach (var (index, counts) in series.Windows.Index())
        {
            restored = Tracker.Restore(series.Grid, new(), restored.Save());
            string Observe(Tracker tracker, int threads) => JsonSerializer.Serialize(
                tracker.Observe(
                    counts, [], TrackedRun.Chance, index % 25 == 0 ? new TestOptions { Seed = index, Threads = threads } : null));

            Assert.Equal(Observe(unbroken, threads: 1), Observe(restored, threads: 2));
        }

        Assert.Equal(unbroken.Save(), restored.Save());
    }

    [Fact]
    public void The_state_does_not_grow_with_the_memory()
    {
        var series = Detectors.Simulate("A spectrum whose gain drifts", seed: 6, windows: 1000);

        int Bytes(int memory) => TrackedRun.Of(series, new(memory)).Tracker.Save().Length;

        Assert.InRange(Bytes(100_000), 0.9 * Bytes(50), 1.1 * Bytes(50));
    }

    [Fact]
    public void Bytes_of_another_version_or_grid_or_cut_short_are_refused()
    {
        var series = Detectors.Simulate("Five cells", seed: 7, windows: 30);
        var saved = TrackedRun.Of(series).Tracker.Save();

        Assert.Throws<InvalidDataException>(() => Tracker.Restore(series.Grid, new(), [2, .. saved[1..]]));
        Assert.Throws<InvalidDataException>(() => Tracker.Restore(Grid.Unit(6), new(), saved));
        Assert.All(Enumerable.Range(0, saved.Length / 7), seventh =>
            Assert.Throws<InvalidDataException>(() => Tracker.Restore(series.Grid, new(), saved[..(7 * seventh)])));
    }

    [Fact]
    public void Wild_windows_and_masks_on_tiny_grids_give_finite_results()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed);
            var grid = Grid.Unit(1 + random.Next(7), random.Next(2) == 0 ? null : 1 + random.Next(5));
            var tracker = new Tracker(grid, new(Memory: 2 + random.Next(50), MinEffect: random.Next(3) * 0.1));
            double[] Shape() =>
                [.. Enumerable.Range(0, grid.Cells).Select(_ => random.Next(4) == 0 ? 0 : Math.Pow(10, random.Next(-2, 2 + (seed % 13))))];
            var means = Shape();
            for (var index = 0; index < 60; index++)
            {
                means = random.Next(12) == 0 ? Shape() : means;
                long[] counts = [.. means.Select(mean => Draw.Poisson(random, mean))];
                CellBlock[] mask = random.Next(10) == 0 ? [new(0, random.Next(grid.Nx))] : [];
                var window =
                    tracker.Observe(counts, mask, 1e-3, index % 10 == 0 ? new TestOptions { Threads = 1, MaxReplicates = 9 } : null);

                // The serializer refuses NaN and infinities.
                JsonSerializer.Serialize(new { window, seen = tracker.Sensitivity(mask, 1e-3) });
                Assert.InRange(window.Result?.PValue ?? 1, 1e-300, 1);
                if (index % 25 == 24 && counts.Sum() > 0)
                {
                    tracker.Adopt([counts], []);
                }
            }

            Assert.True(tracker.Learning is not null || tracker.Draw(random).All(count => count >= 0));
        }
    }
}
