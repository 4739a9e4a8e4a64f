namespace GofStream.Cli.Demo;

/// <summary>Something that goes wrong with one source for part of every cycle of the simulated detector.</summary>
/// <param name="Source">The source it strikes.</param>
/// <param name="Description">What a person would call it.</param>
/// <param name="From">The first second of the cycle with the fault.</param>
/// <param name="Until">The first second without it.</param>
internal sealed record Fault(string Source, string Description, int From, int Until)
{
    public const int CycleSeconds = 180;

    // The first starts soon after the monitors of the demo have learnt their references.
    public static Fault DeadRegion { get; } = new("calo/barrel-2", "a dead region", 14, 110);

    public static Fault HotChannel { get; } = new("calo/barrel-4", "a hot channel", 36, 80);

    public static Fault RateDrop { get; } = new("charm", "half the rate", 56, 100);

    public static Fault PeakDrift { get; } = new("dimuon", "a slowly shifting peak", 90, 150);

    public static IReadOnlyList<Fault> All { get; } = [DeadRegion, HotChannel, RateDrop, PeakDrift];

    public bool IsActive(long second) => second % CycleSeconds >= From && second % CycleSeconds < Until;

    /// <summary>From 0 at the fault's start towards 1 at its end; 0 outside it.</summary>
    public double Progress(long second) => IsActive(second) ? (double)((second % CycleSeconds) - From) / (Until - From) : 0;
}
