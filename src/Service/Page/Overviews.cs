using GofStream.Service.Board;
using GofStream.Service.Health;
using GofStream.Service.Monitors;
using GofStream.Service.Security;

namespace GofStream.Service.Page;

/// <summary>What the page asks for each second.</summary>
/// <param name="Changes">The rows.</param>
/// <param name="Now">The service's clock.</param>
/// <param name="Problem">Why the rows may be out of date, if they may.</param>
/// <param name="Notices">What the replica has reported lately, the newest first.</param>
/// <param name="NeedsToken">Whether a dialog must ask for the token.</param>
internal sealed record Overview(
    OverviewChanges Changes, DateTimeOffset Now, string? Problem, IReadOnlyList<Notice> Notices, bool NeedsToken)
{
    public string Edition { get; } = PageFiles.Edition;
}

/// <summary>Joins the board with what this replica knows of its own health.</summary>
internal sealed class Overviews(
    MonitorBoard board,
    Readiness readiness,
    Liveness liveness,
    MonitorDelay delay,
    Notices notices,
    ChangeGuard guard,
    TimeProvider time)
{
    private static readonly TimeSpan NoticesShowFor = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(60);

    // A replica that is behind is ready and live, but cannot say that all is well now.
    private string? Backlog => delay.Current is { } behind && behind > LongestDelay
        ? $"The monitors are {behind.TotalMinutes:N0} min behind the data."
        : null;

    public Overview Since(string? cursor)
    {
        var now = time.GetUtcNow();
        return new Overview(
            board.ChangesSince(cursor),
            now,
            Problem: readiness.Problems.Concat(liveness.Problems).FirstOrDefault() ?? Backlog,
            Notices: [.. notices.Latest.Where(notice => now - notice.Time < NoticesShowFor).Reverse()],
            NeedsToken: guard.Access == ChangeAccess.Token);
    }
}
