using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>What windows are tested against. Immutable, and shared between monitors.</summary>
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

    internal static IReadOnlyList<string> MethodsFor(bool isUnbinned, bool isModel) => (isUnbinned, isModel) switch
    {
        (false, false) => TwoSample.Methods,
        (false, true) => GoodnessOfFit.Methods,
        (true, false) => TwoSample.PointMethods,
        (true, true) => GoodnessOfFit.PointMethods,
    };

    /// <summary>Tests a window, and says what part of the test's counting noise is the reference's own.</summary>
    internal abstract (TestResult Result, double SharedNoise) Test(WindowData data, TestOptions options);

    /// <summary>How a window differs, where regions cannot say it.</summary>
    internal virtual string? Contrast(WindowData data, IReadOnlyList<string> columns) => null;

    internal abstract (Histogram Observed, Pulls Pulls)? Compare(WindowData data, TestOptions options);
}

/// <summary>What is tested of a window: a histogram, or the coordinates of one point after another.</summary>
internal sealed record WindowData(Histogram? Histogram, double[]? Points = null, int Dimensions = 0);
