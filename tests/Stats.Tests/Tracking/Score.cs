namespace GofStream.Stats.Tests.Tracking;

/// <summary>How quiet a tracker is on a series as it is, and how many of the faults that are put into a copy it names in time.</summary>
internal readonly record struct Score(int Windows, int InAlarm, int Incidents, int Named, int Faults)
{
    private const int Skipped = 40, Apart = 20, Length = 3;

    /// <summary>Each kind's factor, whether it is a single cell, and the entries that its place must have in a window.</summary>
    private static readonly (double Factor, bool IsCell, long Entries)[] Kinds = [(0, false, 100), (10, true, 20), (0.5, false, 400)];

    public double ShareInAlarm => (double)InAlarm / Windows;

    public static Score operator +(Score a, Score b) =>
        new(a.Windows + b.Windows, a.InAlarm + b.InAlarm, a.Incidents + b.Incidents, a.Named + b.Named, a.Faults + b.Faults);

    /// <summary>
    /// The faults are a dead block, a hot cell and a halved block in turn. The first stays, and the others last three windows.
    /// </summary>
    public static Score Of(Series series, int seed)
    {
        var quiet = TrackedRun.Of(series);
        var random = new SeededRandom(seed, stream: 2);
        var faults = new List<(int Start, CellBlock Block)>();
        for (var start = Skipped + 5; start + Length < series.Windows.Length; start += Apart)
        {
            var (factor, isCell, entries) = Kinds[faults.Count % Kinds.Length];
            var places = Places(series, start, isCell, entries);
            if (places.Length > 0)
            {
                var block = places[random.Next(places.Length)];
                series = series.With(block, factor, start, faults.Count == 0 ? int.MaxValue : Length);
                faults.Add((start, block));
            }
        }

        var faulty = TrackedRun.Of(series);
        bool IsNamed(TrackedRun run, (int Start, CellBlock Block) fault) =>
            run.Announced.Exists(
                said => said.Window >= fault.Start && said.Window < fault.Start + Length && said.Names(fault.Block, series.Grid));
        return new Score(
            series.Windows.Length - Skipped,
            quiet.InAlarm.Skip(Skipped).Count(inAlarm => inAlarm),
            quiet.Announced.Where(said => said.Window >= Skipped).DistinctBy(said => said.Fault.Number).Count(),
            faults.Count(fault => IsNamed(faulty, fault) && !IsNamed(quiet, fault)),
            faults.Count);
    }

    /// <summary>The blocks of an eighth of each axis that have lately had enough entries, but less than half of all.</summary>
    private static CellBlock[] Places(Series series, int start, bool isCell, long entries)
    {
        var grid = series.Grid;
        var width = isCell ? 1 : Math.Max(grid.Nx / 8, 1);
        var height = isCell ? 1 : Math.Max(grid.Ny / 8, 1);
        var total = series.Windows[start].Sum();
        long Held(long[] window, CellBlock block) =>
            Enumerable.Range(block.X0, width).Sum(ix => new ArraySegment<long>(window, (ix * grid.Ny) + block.Y0, height).Sum());
        return
        [
            .. from x in Enumerable.Range(0, grid.Nx - width + 1)
               from y in Enumerable.Range(0, grid.Ny - height + 1)
               let block = new CellBlock(x, x + width - 1, y, y + height - 1)
               where series.Windows[(start - 5)..(start + 1)].All(
                   window => Held(window, block) is var held && held >= entries && 2 * held < total)
               select block,
        ];
    }
}
