namespace GofStream.Monitor.Intake;

/// <summary>The running total of each stream that feeds a monitor. Only one that merges sources has several.</summary>
internal sealed class RunningTotals
{
    private const int AlwaysKept = 8;
    private const int MostKept = 256;

    /// <summary>Sources that are named after a job never come back.</summary>
    private static readonly TimeSpan ForgetAfter = TimeSpan.FromDays(1);

    /// <summary>The one heard from last comes last.</summary>
    public List<RunningTotal> All { get; init; } = [];

    public RunningTotal Of(string? stream, DateTimeOffset time)
    {
        var total = All.Find(each => each.Stream == stream) ?? new() { Stream = stream };
        All.Remove(total);
        while (All.Count >= MostKept || (All.Count >= AlwaysKept && time - All[0].Time > ForgetAfter))
        {
            All.RemoveAt(0);
        }

        All.Add(total);
        return total;
    }
}
