namespace GofStream.Service.Ingestion;

/// <summary>
/// Spaces out the reports of progress while no data come, since each goes to every partition of the log. The clock is then late by
/// at most half the time since the last message.
/// </summary>
internal sealed class ProgressPace
{
    /// <summary>Well under the step that <see cref="Log.LogClock"/> takes for an outage.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(7);

    private DateTimeOffset lastActive;
    private DateTimeOffset lastReport;
    private long knownEnds = -1;

    public void NoteActivity(DateTimeOffset now) => lastActive = now;

    /// <param name="now">The present.</param>
    /// <param name="inputEnds">The sum of the ends of all input partitions. Other replicas' data wait for this one's clock too.</param>
    public bool TakeTurn(DateTimeOffset now, long inputEnds)
    {
        if (inputEnds != knownEnds)
        {
            knownEnds = inputEnds;
            lastActive = now;
        }

        var waited = now - lastReport;
        var isDue = waited >= LongestPause || waited >= (lastReport - lastActive) / 2 || waited < TimeSpan.Zero;
        lastReport = isDue ? now : lastReport;
        return isDue;
    }
}
