using GofStream.Contracts;

namespace GofStream.Monitor.Intake;

/// <summary>
/// The starts and stops of runs that have been announced and wait for their time. They come on a topic of their own, so their place in
/// the log says nothing about which data they follow.
/// </summary>
internal sealed class RunSchedule
{
    private const int MostWaiting = 64;

    /// <summary>How long the last data of a run may take to reach the broker, where the windows set no lateness.</summary>
    private static readonly TimeSpan UsualLateness = TimeSpan.FromSeconds(5);

    /// <summary>Data this much older than a boundary that they arrived after are on another clock.</summary>
    private static readonly TimeSpan OtherClock = TimeSpan.FromHours(1);

    /// <summary>The earliest first.</summary>
    public List<RunRecord> Waiting { get; init; } = [];

    /// <summary>The latest start that has taken effect.</summary>
    public RunBoundary? Started { get; set; }

    public void Add(RunRecord run)
    {
        var boundary = run.Boundary;
        if (!boundary.IsStart)
        {
            // A stop may name only the job, and replaces one that was planned.
            var start = Waiting.Select(each => each.Boundary).Append(Started)
                .FirstOrDefault(each => each is { IsStart: true, Job: not null } && each.Job == boundary.Job);
            boundary = boundary with { Run = start?.Run ?? boundary.Run };
            Waiting.RemoveAll(each => !each.Boundary.IsStart && each.Boundary.Run == boundary.Run && each.Boundary.Time > boundary.Time);
        }

        Waiting.Insert(Waiting.FindLastIndex(each => each.Boundary.Time <= boundary.Time) + 1, run with { Boundary = boundary });
        if (Waiting.Count > MostWaiting)
        {
            Waiting.RemoveAt(MostWaiting);
        }
    }

    /// <summary>Takes out those that the source's data have passed.</summary>
    public List<RunRecord> TakePassedBy(DateTimeOffset? dataTime) => TakeWhile(run => run.Boundary.Time < dataTime);

    /// <summary>Takes out those that come before a batch.</summary>
    public List<RunRecord> TakeBefore(DataRecord data) => TakeWhile(run =>
        run.Boundary.Time <= data.Batch.Time || (data.Arrival >= DueAt(run) && run.Boundary.Time - data.Batch.Time > OtherClock));

    /// <summary>Takes out those before which no more data can come.</summary>
    public List<RunRecord> TakeBefore(TickRecord tick, WindowRule window)
    {
        var lateness = (window as WindowRule.ByDuration)?.Lateness ?? UsualLateness;
        return TakeWhile(run => tick.Time - DueAt(run) >= lateness);
    }

    /// <summary>When a boundary is reached on the clock of the ticks.</summary>
    private static DateTimeOffset DueAt(RunRecord run) => run.Boundary.Time > run.Arrival ? run.Boundary.Time : run.Arrival;

    private List<RunRecord> TakeWhile(Func<RunRecord, bool> isDue)
    {
        var due = Waiting.TakeWhile(isDue).ToList();
        Waiting.RemoveRange(0, due.Count);
        Started = due.Select(run => run.Boundary).LastOrDefault(boundary => boundary.IsStart) ?? Started;
        return due;
    }
}
