using System.Text.Json;
using GofStream.Contracts;
using GofStream.Service.Board;

namespace GofStream.Page.Tests;

/// <summary>Made-up outputs of monitors, for tests of what shows them.</summary>
internal static class Samples
{
    public static DateTimeOffset Noon { get; } = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public static RegionVerdict DeadBlock { get; } = new([5, 7], [1, 2], 0, 600, 1e-200);

    public static Result Result(string monitor, int window, Outcome outcome = Outcome.Compatible) => new()
    {
        Id = $"{monitor}-{window}",
        Monitor = monitor,
        Window = new(Noon.AddSeconds(30 * window), Noon.AddSeconds(30 * (window + 1))),
        Reference = "r1",
        Entries = 409_600 + window,
        Outcome = outcome,
        PValue = outcome == Outcome.Drift ? 1e-200 : 0.5,
        EffectSize = outcome == Outcome.Drift ? 0.01 : 0,
        Replicates = 9999,
        Tests = [.. "KS K CvM AD P TV KL H".Split(' ').Select(method => new MethodVerdict(method, 1.0 / 3, 0.5))],
        Regions = outcome == Outcome.Drift ? [DeadBlock] : [],
    };

    public static StoredResult Stored(Result result) =>
        new(result.Id, result.Outcome, JsonSerializer.SerializeToUtf8Bytes(result, Messages.Json));

    public static Alert Firing(string monitor, int window, Severity severity = Severity.Critical) => new()
    {
        Id = $"{monitor}-fired-{window}",
        Incident = $"{monitor}-incident-{window}",
        Monitor = monitor,
        Kind = AlertKind.Shape,
        State = AlertState.Firing,
        Severity = severity,
        Time = Noon.AddSeconds(30 * (window + 1)),
        Result = $"{monitor}-{window}",
        Summary = "6 cells are empty",
        Regions = [DeadBlock],
    };

    public static Alert Resolved(Alert firing) => firing with
    {
        Id = firing.Id + "-end",
        State = AlertState.Resolved,
        Time = firing.Time.AddMinutes(5),
        Summary = "The shape agrees again",
        Regions = null,
    };

    public static MonitorStatus Status(string monitor, int window = 0, Alert? firing = null, int bins = 64) => new()
    {
        Name = monitor,
        Source = monitor,
        Health = firing is null ? MonitorHealth.Ok
            : firing.Severity == Severity.Critical ? MonitorHealth.Critical : MonitorHealth.Warning,
        X = new() { Bins = bins, Min = 0, Max = bins },
        Y = new() { Bins = bins, Min = 0, Max = bins },
        Window = "30 s",
        FalseAlarmEvery = "30 days",
        LastResult = Result(monitor, window, firing is null ? Outcome.Compatible : Outcome.Drift),
        Alerts = firing is null ? [] : [new(firing)],
    };

    /// <summary>100 entries expected in each cell, and seen in all but those of <see cref="DeadBlock"/>.</summary>
    public static WindowMaps Maps(string monitor, int window, int bins = 64)
    {
        var observed = Enumerable.Range(0, bins * bins)
            .Select(cell => (cell / bins, cell % bins) is ( >= 5 and <= 7, 1 or 2) ? 0L : 100).ToList();
        return new()
        {
            Result = $"{monitor}-{window}",
            X = new() { Bins = bins, Min = 0, Max = bins },
            Y = new() { Bins = bins, Min = 0, Max = bins },
            Nx = bins,
            Ny = bins,
            Observed = observed,
            Expected = [.. observed.Select(_ => 100f)],
            Pulls = [.. observed.Select(count => (count - 100) / 10f)],
        };
    }

    /// <summary>Puts a view on a board as its feed would.</summary>
    public static void Show(this MonitorBoard board, MonitorStatus status, WindowMaps? maps = null)
    {
        var view = ViewCodec.Decode(ViewCodec.Encode(status, maps));
        board.Set(view.Status, view.Maps, Noon);
    }
}
