using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using GofStream.Contracts;

namespace GofStream.Cli.Compare;

/// <summary>What <c>compare</c> says of a run. Its JSON is public.</summary>
/// <param name="Run">The file.</param>
/// <param name="References">The good runs.</param>
/// <param name="Alpha">The chance that a good run has any histogram flagged.</param>
/// <param name="MinEffect">The least difference of a region that is drift.</param>
/// <param name="Histograms">The worst first, with those that could not be tested.</param>
/// <param name="Others">What the run holds beside histograms that can be read.</param>
/// <param name="Skipped">How many histograms --only and --skip left out.</param>
internal sealed record ComparedRun(
    string Run,
    IReadOnlyList<string> References,
    double Alpha,
    double MinEffect,
    IReadOnlyList<ComparedHistogram> Histograms,
    IReadOnlyList<OtherObject> Others,
    int Skipped)
{
    public Outcome Outcome => Histograms.Any(histogram => histogram.Flagged) ? Outcome.Drift : Outcome.Compatible;

    public string Summary
    {
        get
        {
            var tested = Histograms.Count(histogram => histogram.Problem is null);
            var drifting = Histograms.Count(histogram => histogram.Outcome == Outcome.Drift);
            var problems = Histograms.Where(histogram => histogram.Problem is not null).CountBy(histogram => histogram.Problem!)
                .Select(problem => $"{problem.Value:N0} {problem.Key}")
                .ToList();
            var verdict = drifting > 0
                ? $"{drifting:N0} of {Figures.Count(tested, "histogram", "histograms")} {(drifting == 1 ? "differs" : "differ")}"
                : $"none of {Figures.Count(tested, "histogram", "histograms")} differs";
            return $"{Outcome}: {verdict}{(problems.Count > 0 ? $"; not tested: {string.Join(", ", problems)}" : "")}.";
        }
    }
}

internal sealed record OtherObject(string Name, string Problem);

/// <summary>One histogram's name, and a result's fields.</summary>
internal sealed record ComparedHistogram : Verdict
{
    [SetsRequiredMembers]
    public ComparedHistogram(string name, Verdict verdict)
        : base(verdict) => Name = name;

    [JsonPropertyOrder(-1)]
    public string Name { get; }

    /// <summary>The kind of data, as a monitor's <c>kind</c>.</summary>
    public string? Kind { get; init; }

    /// <summary>Why it was not tested: one of <see cref="Problems"/>.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether it fails the run: it drifts, or it could not be tested although good runs fill it.</summary>
    public bool Flagged { get; init; }

    /// <summary>The finding in a sentence.</summary>
    public string Summary { get; init; } = "";

    /// <summary>The good runs that it was tested against.</summary>
    public int? References { get; init; }
}

/// <summary>Why a histogram is not tested.</summary>
internal static class Problems
{
    public const string Missing = "missing";
    public const string New = "new";
    public const string Empty = "empty";
    public const string Binning = "differently binned";
    public const string Unusable = "unusable";
}
