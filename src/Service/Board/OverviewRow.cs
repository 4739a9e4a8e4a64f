using GofStream.Contracts;

namespace GofStream.Service.Board;

/// <summary>One monitor's line on the page's overview.</summary>
internal sealed record OverviewRow(string Name, string Version, MonitorHealth Health, IReadOnlyList<Incident> Alerts)
{
    private const int RecentWindows = 24;

    public required IReadOnlyList<Outcome> Recent { get; init; }

    public double? PValue { get; init; }

    public double? EffectSize { get; init; }

    public long? Entries { get; init; }

    public DateTimeOffset? LastWindow { get; init; }

    public LearningStatus? Learning { get; init; }

    public bool IsSilenced { get; init; }

    public string? Note { get; init; }

    public static OverviewRow Of(
        MonitorStatus status, string version, IEnumerable<Incident> alerts, IEnumerable<StoredResult> results) =>
        new(status.Name, version, status.Health, [.. alerts])
        {
            Recent = [.. results.TakeLast(RecentWindows).Select(result => result.Outcome)],
            PValue = status.LastResult?.PValue,
            EffectSize = status.LastResult?.EffectSize,
            Entries = status.LastResult?.Entries,
            LastWindow = status.LastResult?.Window.End,
            Learning = status.Learning,
            IsSilenced = status.Silences.Count > 0,
            Note = status.Notes is [var note, ..] ? note : null,
        };
}

/// <summary>The rows that have changed since a cursor.</summary>
/// <param name="Cursor">What to ask with next time.</param>
/// <param name="IsWhole">Whether these are all rows, and any others have gone.</param>
/// <param name="Rows">In no order.</param>
internal sealed record OverviewChanges(string Cursor, bool IsWhole, IReadOnlyList<OverviewRow> Rows);
