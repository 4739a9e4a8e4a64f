using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GofStream.Stats.Kernels;

namespace GofStream.Stats.Tracking;

/// <summary>All that a tracker knows of good windows: what to expect, and how far they stray from it.</summary>
internal sealed class LearntState
{
    /// <summary>The parts of the false-alarm budget. The single window has most, since it alone must catch a gross fault at once.</summary>
    public const double WindowShare = 0.5, RecentShare = 0.15, ScatterShare = 0.1, TrendShare = 0.1;

    /// <summary>The standard errors by which a difference must pass the least effect.</summary>
    public const double EffectMargin = 2;

    public LearntState(Grid grid, TrackerSettings settings)
    {
        Settings = settings;
        Rectangles = new Rectangles(grid);
        Shape = new ShapeModel(grid.Cells, settings.Memory);
        Noise = new NoiseModel(Rectangles, settings.NoiseMemory);
        Broad = new BroadNoise(grid);
        Trust = new CellTrust(grid.Cells, settings.NoiseMemory);
        Tails = new TailModel(Rectangles, settings.NoiseMemory);
        Recent = [new RecentSums(Rectangles, 0.7, settings.NoiseMemory), new RecentSums(Rectangles, 0.92, settings.NoiseMemory)];
    }

    public TrackerSettings Settings { get; }

    public Rectangles Rectangles { get; }

    public Grid Grid => Rectangles.Grid;

    public ShapeModel Shape { get; set; }

    public NoiseModel Noise { get; }

    public BroadNoise Broad { get; }

    public CellTrust Trust { get; }

    public TailModel Tails { get; }

    /// <summary>Sums over about 6 windows, and over about 24.</summary>
    public IReadOnlyList<RecentSums> Recent { get; }

    /// <summary>Whether good windows have excursions far beyond their usual noise.</summary>
    public bool Bursts => Tails.BurstSide() is not null;

    public Forecast Predict(double[] observed, bool[] live) => Shape.Predict(observed, live, Noise, Recent[0].Offsets());

    public TailCurves Curves(double share, double windows = 1, double roughness = 1) =>
        new(Tails.Curves(), Rectangles.GroupsInUse, share, windows, roughness);

    public Criteria ForWindow(double chance) => new(Curves(WindowShare), chance, Settings.MinEffect, EffectMargin);

    /// <summary>
    /// Where offsets last, cells wander, and a few of them get much further than the rest without any fault. Amid bursts, nothing
    /// that is too weak for one window can be believed.
    /// </summary>
    public Criteria ForRecent(RecentSums sums, double chance) => new(
        Curves(RecentShare, sums.Windows, roughness: 1 + Shape.OffsetGain),
        chance,
        Bursts ? double.PositiveInfinity : Settings.MinEffect,
        EffectMargin);

    /// <summary>Compares any cells with their expectation, as the scan would a block of the same extent.</summary>
    public Finding Measure(CellBlock block, IEnumerable<int> cells, Side side, Residuals residuals, NoiseModel noise, TailCurves tails)
    {
        var ofCells = noise.OfCells(side, residuals.Size);
        var sums = cells.Aggregate(default(Sums), (sum, cell) => sum + WeightedSums.Of(cell, residuals, ofCells, Trust.Weights(side)));
        var size = Rectangles.SizeOf(block);
        var dispersion = noise.OfSizes(side, residuals.Size)[size].At(sums.Bound(side));
        var score = residuals.Score(side, sums) / Math.Sqrt(dispersion);
        return new Finding(block, side, score, sums, dispersion, tails.LogPValue(side, Rectangles.GroupOf(size), sums.Effect(side), score));
    }

    /// <summary>The window as it may be learnt: outliers are cut back, and cells that are not live hold their prediction.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Clip(Forecast forecast, bool[] live)
    {
        const double Sigmas = 3.5;

        // A change near the least effect must arrive whole in the recent sums, which decide whether it is large enough.
        var fraction = Math.Max(2 * Settings.MinEffect, 0.2);
        var dispersion = Noise.OfCells(forecast.Scale);
        var clipped = new double[live.Length];
        var referenceNoise = forecast.Residuals.ReferenceNoise;
        for (var cell = 0; cell < clipped.Length; cell += Lane.Count)
        {
            var expected = forecast.Expected.From(cell);
            var variance = (expected + Lane.Of(1 + referenceNoise)) * dispersion.At(expected) * (1 + referenceNoise);
            var reach = Vector512.MaxNative(Vector512.Sqrt(variance) * Sigmas, expected * fraction);
            var cut = Vector512.ClampNative(forecast.Observed.From(cell), expected - reach, expected + reach);
            clipped.Put(cell, Vector512.ConditionalSelect(live.From(cell), cut, expected));
        }

        return clipped;
    }

    public void LearnVariation(RegionScan window, Scatter scatter)
    {
        Tails.Offer(window, scatter);
        Noise.Learn(window, Trust);
        Trust.Learn(window.Residuals, Noise, window.Live);
        LearnBroadNoise(window.Residuals, window.Live);
    }

    public void LearnBroadNoise(Residuals residuals, bool[] live) =>
        Broad.Learn(residuals, Noise.OfCells(residuals.Size), Trust.Least, live);

    /// <summary>
    /// Takes pooled windows as the normal state. The variation stays. Cells that are not live move as those around them did, and
    /// so do cells that flicker, where that is lower.
    /// </summary>
    public void Replace(PooledWindows pool, bool[] live, bool mayReturn)
    {
        var trust = Trust.Weights(Side.Excess);
        var shares = new double[live.Length];
        for (var cell = 0; cell < shares.Length; cell++)
        {
            shares[cell] = live[cell] ? pool.Share(cell) : double.PositiveInfinity;
            if (!live[cell] || trust[cell] < CellTrust.Flickering)
            {
                int[] around =
                    [.. Grid.Around(Grid.BlockOf(cell), reach: 2).Where(other => live[other] && trust[other] >= CellTrust.Flickering)];
                var before = around.Sum(other => (double)Shape.Mean[other]);
                var isKnown = before * pool.Weight >= 100;
                shares[cell] = Math.Min(shares[cell], Shape.Mean[cell] * (isKnown ? around.Sum(pool.Share) / before : 1));
            }
        }

        Shape.Replace(pool, shares, mayReturn);
        foreach (var sums in Recent)
        {
            sums.Clear();
        }
    }

    public void Keep(StateArchive archive)
    {
        Shape.Keep(archive);
        Noise.Keep(archive);
        Broad.Keep(archive);
        Trust.Keep(archive);
        Tails.Keep(archive);
        foreach (var sums in Recent)
        {
            sums.Keep(archive);
        }
    }
}
