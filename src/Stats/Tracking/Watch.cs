namespace GofStream.Stats.Tracking;

/// <summary>A tracker that has learnt enough: it judges each window, keeps the faults, and learns from what is good.</summary>
internal sealed class Watch(LearntState state, FaultList faults)
{
    /// <summary>How much more evidence, in powers of ten, makes a fault that built up slowly critical.</summary>
    public const double CriticalMargin = 3;

    private readonly Bursts bursts = new();
    private readonly SlowChanges slowChanges = new();

    public LearntState State => state;

    public WholeMapChange WholeMap { get; } = new(state.Grid.Cells);

    public Anchor Anchor { get; } = new(state.Grid.Cells);

    public NewCells NewCells { get; } = new(state.Grid.Cells);

    public ToleratedChanges Tolerated { get; } = new(state.Rectangles, state.Settings.NoiseMemory);

    private bool IsWholeMapShowing => faults.Of(FaultKind.WholeMap) is [{ IsShowing: true }];

    /// <summary>Null for a window with no entries in the cells that can be judged.</summary>
    public Verdict? Observe(double[] observed, bool[] unmasked, double chance, bool judgesTrends)
    {
        var cells = NewCells.Known(unmasked);
        if (observed.SumOver(cells) == 0)
        {
            return null;
        }

        var live = faults.Outside(FaultKind.Local, cells);
        var criteria = state.ForWindow(chance);
        Forecast forecast = null!;
        var search = new RegionSearch(
            state.Rectangles, fitted => (forecast = state.Predict(observed, fitted)).Residuals, state.Noise, state.Trust, live, criteria);
        var follower = new FaultFollower(state, forecast.Residuals, state.Noise, criteria);
        LocalFaults.Follow(faults, follower, state, cells);
        var isChanging = WholeMap.Follow(faults, follower, live) || LocalFaults.AreSpreading(faults, state.Grid, search.Findings, cells);
        var scatter = Scatter.Of(forecast.Residuals, state.Noise, state.Trust, search.Last.Live);

        // A few bursts at once would pass for scatter.
        var scatterLog = state.Bursts ? 0 : state.Curves(LearntState.ScatterShare).LogPValue(scatter);
        var change = Change.Of(state, search, state.Noise, (scatter, scatterLog), isChanging);
        Raise(change, follower, live, isSudden: true, chance);
        if (bursts.AreHabit(state, change.Local))
        {
            state.Tails.LearnExcess(search.First);
        }

        var logPValue = Math.Min(Math.Min(search.First.Strongest?.LogPValue ?? 0, scatterLog), follower.LogPValue);
        var verdict = new Verdict(forecast, search.First, logPValue, Math.Min(change.LogPValue, follower.LogPValue), Windows: 1);
        var recent = new List<RegionScan>();
        if (!IsWholeMapShowing)
        {
            verdict = JudgeRecent(verdict, follower, faults.Outside(FaultKind.Local, live), chance, recent);
        }

        live = faults.Outside(FaultKind.Local, live);
        if (!IsWholeMapShowing)
        {
            Learn(forecast, search.Last, scatter, recent, live);
            NewCells.Learn(state, Anchor, forecast, unmasked);
            if (judgesTrends && state.Shape.Windows % Trends.JudgedEvery == 0 && faults.Of(FaultKind.WholeMap) is [])
            {
                Trends.Judge(state, Anchor, faults, recent[^1].Residuals, cells, chance);
            }
        }
        else if (WholeMap.IsRecurring(state.Settings.NoiseMemory))
        {
            LearnRecurringChange(forecast, live, criteria);
        }

        WholeMap.Advance(state, Anchor, faults, forecast, cells);
        if (faults.Of(FaultKind.Local) is [_, ..] local && !IsWholeMapShowing)
        {
            FurtherChanges.Find(state, local, follower, cells);
        }

        Bursts.AcceptEnds(this, faults, forecast.Residuals, cells);
        return verdict;
    }

    /// <summary>In history, nobody can be asked: a local fault that has lasted is taken as the normal state of its cells.</summary>
    public void AcceptLastingFaults()
    {
        const int Lasting = 5;
        foreach (var fault in faults.Of(FaultKind.Local).FindAll(fault => fault is { Age: >= Lasting, IsShowing: true }))
        {
            foreach (var cell in fault.Blocks.SelectMany(block => state.Grid.In(block)))
            {
                NewCells.Relearn(cell);
            }

            faults.End(fault, FaultEnd.Adopted);
        }
    }

    public void Keep(StateArchive archive)
    {
        state.Keep(archive);
        bursts.Keep(archive);
        WholeMap.Keep(archive);
        Anchor.Keep(archive);
        slowChanges.Keep(archive);
        NewCells.Keep(archive);
        Tolerated.Keep(archive);
    }

    private void Raise(Change change, FaultFollower follower, bool[] live, bool isSudden, double chance)
    {
        change = change with { Local = slowChanges.FollowUnderWay(state, Anchor, faults, change.Local, live, isSudden) };
        if (!change.IsFault)
        {
            return;
        }

        var criticalLog = Math.Log(chance) - (CriticalMargin * Math.Log(10));
        if (!state.Bursts)
        {
            state.Tails.Withdraw();
        }

        LocalFaults.Raise(faults, follower, change.Local, live, isSudden, criticalLog);
        if (change.WholeMap is not null)
        {
            WholeMap.Raise(faults, follower, change, live, isSudden, criticalLog);
        }

        // What a change left in the sums must not raise it again, or pass for a trend.
        var blocks = change.WholeMap is null
            ? change.Local.Select(finding => finding.Block)
            : [new(0, state.Grid.Nx - 1, 0, state.Grid.Ny - 1)];
        foreach (var cell in blocks.SelectMany(block => state.Grid.In(block)))
        {
            foreach (var sums in state.Recent)
            {
                sums.Forget(cell);
            }
        }
    }

    /// <summary>Adds the window to the recent sums, and searches those.</summary>
    private Verdict JudgeRecent(Verdict verdict, FaultFollower follower, bool[] live, double chance, List<RegionScan> scans)
    {
        var forecast = verdict.Forecast;
        var accepted = state.Clip(forecast, live);
        foreach (var sums in state.Recent)
        {
            sums.Add(accepted, forecast, live);
        }

        foreach (var sums in state.Recent)
        {
            live = faults.Outside(FaultKind.Local, live);
            var search = new RegionSearch(
                state.Rectangles,
                fitted => sums.Residuals(state.Shape, fitted, forecast.Residuals.ReferenceNoise),
                sums.Noise,
                state.Trust,
                live,
                state.ForRecent(sums, chance));
            var change = Change.Of(state, search, sums.Noise, default, isChanging: faults.Of(FaultKind.WholeMap).Count > 0);
            Raise(change, follower, live, isSudden: false, chance);
            scans.Add(search.Last);
            if (change.LogPValue < verdict.LogEvidence)
            {
                verdict = verdict with { LogEvidence = change.LogPValue, Windows = (int)Math.Round(sums.Windows) };
            }
        }

        return verdict;
    }

    private void Learn(Forecast forecast, RegionScan window, Scatter scatter, List<RegionScan> recent, bool[] live)
    {
        var accepted = state.Clip(forecast, live);
        state.Shape.Learn(accepted, forecast, live, state.Noise.OfCells(forecast.Scale), state.Tails.BurstSide());
        slowChanges.FollowSmall(state, Anchor, faults, window, recent);
        Anchor.Learn(state);
        foreach (var (sums, scan) in state.Recent.Zip(recent).Where(_ => state.Shape.Windows % RecentSums.LearntEvery == 1))
        {
            sums.Noise.Learn(scan, state.Trust);
        }

        // The window's scan knows nothing of a fault that the sums have just found.
        if (live.AsSpan().SequenceEqual(window.Live))
        {
            Tolerated.Learn(forecast.Residuals, live);
            state.LearnVariation(window, scatter);
        }
    }

    /// <summary>A map that changes as a whole again and again is a noisy one, and would otherwise be in alarm for good.</summary>
    private void LearnRecurringChange(Forecast forecast, bool[] live, Criteria criteria) =>
        state.Noise.Learn(new RegionScan(state.Rectangles, forecast.Residuals, state.Noise, state.Trust, live, criteria), state.Trust);
}
