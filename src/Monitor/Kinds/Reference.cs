using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>
/// What data are tested against. Monitors, planning and <c>gofstream test</c> all compare through it. Immutable, and shared.
/// </summary>
public abstract class Reference
{
    private protected Reference(string description, string fingerprint)
    {
        Description = description;
        Fingerprint = fingerprint;
    }

    /// <summary>What it is, in a few words.</summary>
    public string Description { get; }

    /// <summary>Its cells; null where it suits any grid, or points.</summary>
    public virtual Grid? Grid => null;

    /// <summary>Changes with the content, and not with the name of its file.</summary>
    internal string Fingerprint { get; }

    /// <summary>Null for a model.</summary>
    internal virtual long? Entries => null;

    /// <exception cref="RefusalException">Nothing is left to test, or an option is wrong.</exception>
    public abstract TestResult Test(WindowData data, TestOptions options);

    /// <exception cref="RefusalException">The data cannot be compared.</exception>
    public abstract ComparedMaps Compare(WindowData data, TestOptions options);

    /// <summary>A quick test for a gross difference alone, whose p-value is a bound that needs no replicates.</summary>
    internal virtual TestResult Scan(WindowData data, TestOptions options) =>
        Test(data, options with { Methods = ["Scan"], MaxReplicates = 99, SampleSize = SampleSize.Fixed });

    /// <summary>The part of a test's counting noise that is the reference's own, and so the same in every window.</summary>
    internal abstract double SharedNoise(WindowData data, TestResult result, TestOptions options);

    /// <summary>How a window differs, where regions cannot say it.</summary>
    internal virtual string? Contrast(WindowData data, IReadOnlyList<string> columns) => null;

    /// <summary>A new array of the entries that it expects in each cell, on any scale; null where it does not say.</summary>
    internal virtual double[]? Weights(WindowData data, IReadOnlyList<CellBlock> mask) => null;
}
