using GofStream.Stats;

namespace GofStream.Monitor;

/// <summary>Where a monitor's first reference comes from.</summary>
public sealed record ReferenceRule
{
    /// <summary>The windows that are learnt from where the configuration names no number.</summary>
    public const int DefaultWindows = 20;

    /// <summary>The most windows that may be learnt from: all are kept until learning ends.</summary>
    public const int MostWindows = 1_000;

    private ReferenceRule(Reference? given, int windows)
    {
        Given = given;
        Windows = windows;
    }

    /// <summary>The reference; null where it is learnt.</summary>
    public Reference? Given { get; }

    /// <summary>The windows from which the reference, the rate and the tolerances are learnt.</summary>
    public int Windows { get; }

    internal string Fingerprint => Given?.Fingerprint ?? "learn";

    public static ReferenceRule Learn(int windows = DefaultWindows) => windows is >= 1 and <= MostWindows
        ? new(null, windows)
        : throw new RefusalException($"the windows to learn from ({windows}) must be between 1 and {MostWindows:N0}");

    /// <summary>The methods that can test against it.</summary>
    public IReadOnlyList<string> Methods(DataKind kind) => kind.Methods(isModel: Given is { Entries: null });

    public static ReferenceRule Of(Reference reference) => new(reference, DefaultWindows);
}
