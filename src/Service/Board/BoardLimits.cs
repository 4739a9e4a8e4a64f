namespace GofStream.Service.Board;

/// <summary>
/// How much of the past a replica keeps in memory. Monitors share a fixed amount, so that a few get a long history and
/// thousands still fit.
/// </summary>
internal sealed record BoardLimits
{
    /// <summary>The most windows of one monitor, however few monitors there are.</summary>
    public const int MostWindows = 500;

    public int Results { get; init; } = 60_000;

    /// <summary>Every monitor keeps the maps of its latest window even beyond this.</summary>
    public long MapBytes { get; init; } = 112 << 20;

    public int Incidents { get; init; } = 10_000;

    public int AuditRecords { get; init; } = 10_000;

    public int ResultsEach(int monitors) => Math.Clamp(Results / monitors, 1, MostWindows);

    public long MapBytesEach(int monitors) => MapBytes / monitors;
}
