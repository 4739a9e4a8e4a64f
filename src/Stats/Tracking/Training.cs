namespace GofStream.Stats.Tracking;

/// <summary>
/// Learns a first state from a few windows. Each is predicted from those before it, so that the noise is learnt from true errors of
/// prediction; and each is cleaned against the median of all first, so that a fault among them does not become the shape.
/// </summary>
internal static class Training
{
    /// <param name="state">A new state.</param>
    /// <param name="windows">Two or more, each with entries in the live cells.</param>
    /// <param name="live">The cells to learn.</param>
    public static void Run(LearntState state, IReadOnlyList<double[]> windows, bool[] live)
    {
        var cleaned = Outliers.Remove(windows, live);

        // The modes need a noise to stand out from, and the noise is what the modes leave.
        FitCellsAndTrust(state, Replay(state, windows, cleaned, live).Windows, live);
        var (errors, recent) = Replay(state, windows, cleaned, live);
        FitCellsAndTrust(state, errors, live);
        FitSizes(state.Noise, state.Trust, errors, live);
        foreach (var (sums, own) in state.Recent.Zip(recent))
        {
            FitCells(sums.Noise, state.Trust, own, live);
            FitSizes(sums.Noise, state.Trust, own, live);
        }

        var nothing = new Criteria(state.Curves(share: 1), Chance: 1, MinEffect: double.PositiveInfinity, Margin: 0);
        foreach (var residuals in errors)
        {
            var scan = new RegionScan(state.Rectangles, residuals, state.Noise, state.Trust, live, nothing);
            state.Tails.Learn(scan, Scatter.Of(residuals, state.Noise, state.Trust, live));
            state.LearnBroadNoise(residuals, live);
        }

        if (state.Tails.BurstSide() is { } side)
        {
            foreach (var window in windows)
            {
                var scale = state.Shape.UsualScale(state.Predict(window, live));
                state.Shape.LearnUsual(window, scale, gain: 0, state.Noise.OfCells(scale), side);
            }
        }
    }

    private static (List<Residuals> Windows, List<Residuals>[] Recent) Replay(
        LearntState state, IReadOnlyList<double[]> windows, double[][] cleaned, bool[] live)
    {
        var first = new PooledWindows(live.Length);
        var entries = Math.Max(cleaned[0].SumOver(live), 1);
        first.Add(cleaned[0], entries, entries / state.Noise.OfCells(entries).At(entries / live.Length));
        state.Shape = new ShapeModel(live.Length, state.Settings.Memory);
        state.Shape.Replace(first, [.. live.Select((_, cell) => first.Share(cell))], mayReturn: false);
        foreach (var sums in state.Recent)
        {
            sums.Clear();
        }

        var errors = new List<Residuals>();
        List<Residuals>[] recent = [.. state.Recent.Select(_ => new List<Residuals>())];
        for (var index = 1; index < windows.Count; index++)
        {
            var forecast = state.Predict(cleaned[index], live);
            errors.Add(forecast.Residuals with { Observed = windows[index] });
            foreach (var (sums, own) in state.Recent.Zip(recent))
            {
                sums.Add(cleaned[index], forecast, live);
                if ((windows.Count - 1 - index) % RecentSums.LearntEvery == 0)
                {
                    own.Add(sums.Residuals(state.Shape, live, forecast.Residuals.ReferenceNoise));
                }
            }

            state.Shape.Learn(cleaned[index], forecast, live, state.Noise.OfCells(forecast.Scale), bursts: null);
        }

        return (errors, recent);
    }

    private static void FitCellsAndTrust(LearntState state, List<Residuals> errors, bool[] live)
    {
        FitCells(state.Noise, state.Trust, errors, live);
        state.Trust.Clear();
        errors.ForEach(residuals => state.Trust.Learn(residuals, state.Noise, live));
        state.Noise.LearnCells(errors, state.Trust, live, kept: 0);
    }

    private static void FitCells(NoiseModel noise, CellTrust trust, List<Residuals> errors, bool[] live) => UntilSettled(
        () => noise.LearnCells(errors, trust, live, kept: 0),
        () => [.. Residuals.Sides.Select(side => noise.OfCells(side, errors[0].Size))]);

    private static void FitSizes(NoiseModel noise, CellTrust trust, List<Residuals> errors, bool[] live)
    {
        var summed = errors.ConvertAll(residuals => (residuals, (IReadOnlyList<WeightedSums>)noise.Sum(residuals, trust, live)));
        UntilSettled(
            () => noise.LearnSizes(summed, kept: 0),
            () => [.. Residuals.Sides.SelectMany(side => noise.OfSizes(side, errors[0].Size))]);
    }

    /// <summary>An estimate of dispersion grows at most sixfold in a pass, since each cuts the errors by the last.</summary>
    private static void UntilSettled(Action learn, Func<Dispersion[]> estimates)
    {
        const int MostPasses = 12;
        static bool HasGrown(Dispersion before, Dispersion after) =>
            after.Constant > 1.2 * before.Constant || after.Slope > (1.2 * before.Slope) + 1e-12;

        var before = estimates();
        for (var pass = 0; pass < MostPasses; pass++)
        {
            learn();
            var after = estimates();
            if (!before.Zip(after, HasGrown).Contains(true))
            {
                return;
            }

            before = after;
        }
    }
}
