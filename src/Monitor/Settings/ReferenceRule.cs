using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>Where a monitor's first reference comes from.</summary>
public sealed record ReferenceRule
{
    /// <summary>The windows that are learnt from where the configuration names no number.</summary>
    public const int DefaultWindows = 20;

    /// <summary>The most windows that may be learnt from: all are kept until learning ends.</summary>
    public const int MostWindows = 1_000;

    /// <summary>The windows that a tracked reference follows, where <c>init</c> and advice name a number.</summary>
    public const int UsualTracked = 200;

    private const int FewestTracked = 10;
    private const int MostTracked = 1_000_000;

    private ReferenceRule(Reference? given, int windows)
    {
        Given = given;
        Windows = windows;
    }

    /// <summary>The reference; null where it is learnt or tracked.</summary>
    public Reference? Given { get; }

    /// <summary>The windows from which the reference, the rate and the tolerances are learnt.</summary>
    public int Windows { get; }

    /// <summary>About how many accepted windows the expectation follows; null for a fixed reference.</summary>
    public int? Tracked { get; private init; }

    /// <summary>What a tracked reference learns from before its first window.</summary>
    public History? History { get; private init; }

    public bool IsTracked => Tracked is not null;

    // A history only starts a monitor, so a file that has grown must not make it start over.
    internal string Fingerprint => Given?.Fingerprint ?? (IsTracked ? "track" : "learn");

    public static ReferenceRule Track(int windows = UsualTracked, History? history = null) => windows is >= FewestTracked and <= MostTracked
        ? new(null, DefaultWindows) { Tracked = windows, History = history }
        : throw new RefusalException($"the windows to follow ({windows}) must be between {FewestTracked} and {MostTracked:N0}");

    public static ReferenceRule Learn(int windows = DefaultWindows) => windows is >= 1 and <= MostWindows
        ? new(null, windows)
        : throw new RefusalException($"the windows to learn from ({windows}) must be between 1 and {MostWindows:N0}");

    /// <summary>The methods that can test against it.</summary>
    public IReadOnlyList<string> Methods(DataKind kind) => kind.Methods(isModel: IsTracked || Given is { Entries: null });

    public static ReferenceRule Of(Reference reference) => new(reference, DefaultWindows);
}
