namespace GofStream.Cli.Demo;

/// <summary>Something that goes wrong with one source for part of every cycle of the simulated detector.</summary>
/// <param name="Source">The source it strikes.</param>
/// <param name="Description">What a person would call it.</param>
/// <param name="From">The first second of the cycle with the fault.</param>
/// <param name="Until">The first second without it.</param>
internal sealed record Fault(string Source, string Description, int From, int Until)
{
    public const int CycleSeconds = 180;

    // The first starts soon after the monitors of the demo have learnt their detector, and the second comes while it lasts.
    public static Fault DeadRegion { get; } = new("calo/barrel-2", "a dead region", 23, 120);

    public static Fault HotChannel { get; } = new("calo/barrel-2", "a hot channel", 60, 90);

    public static Fault RateDrop { get; } = new("charm", "half the rate", 75, 110);

    public static Fault PeakDrift { get; } = new("dimuon", "a slowly shifting peak", 90, 150);

    public static IReadOnlyList<Fault> All { get; } = [DeadRegion, HotChannel, RateDrop, PeakDrift];

    public bool IsActive(long second) => second % CycleSeconds >= From && second % CycleSeconds < Until;

    public bool Strikes(string source, long second) => source == Source && IsActive(second);

    /// <summary>From 0 at the fault's start towards 1 at its end; 0 outside it.</summary>
    public double Progress(long second) => IsActive(second) ? (double)((second % CycleSeconds) - From) / (Until - From) : 0;
}
