using System.Collections.ObjectModel;

namespace GofStream.Studies;

/// <summary>How often each method rejected in one case.</summary>
/// <param name="Case">The case.</param>
/// <param name="Power">Under its alternative, by method.</param>
/// <param name="TypeIError">Under its null hypothesis, by method.</param>
public sealed record CaseResult(
    StudyCase Case, IReadOnlyDictionary<string, Estimate> Power, IReadOnlyDictionary<string, Estimate> TypeIError)
{
    /// <summary>The default test's power less that of each method.</summary>
    internal IReadOnlyDictionary<string, Estimate> Leads { get; init; } = ReadOnlyDictionary<string, Estimate>.Empty;
}

/// <summary>One method over all cases.</summary>
/// <param name="Method">Its name.</param>
/// <param name="MeanPower">Its power, averaged over the cases.</param>
/// <param name="TypeIError">Its type I error, averaged over the cases.</param>
/// <param name="CloseToBest">The share of cases in which it has at least 90% of the power of the best single method.</param>
public sealed record MethodSummary(string Method, Estimate MeanPower, Estimate TypeIError, double CloseToBest);

/// <summary>The outcome of a power study, with the paper's three summaries.</summary>
public sealed class StudyResult
{
    /// <summary>The name under which the default combined test is listed.</summary>
    public const string Combined = "combined";

    private const double CloseShare = 0.9;

    internal StudyResult(IReadOnlyList<CaseResult> cases)
    {
        Cases = cases;
        string[] methods = [.. cases[0].Power.Keys.Where(method => cases.All(result => result.Power.ContainsKey(method)))];
        string[] singles = [.. methods.Where(method => method != Combined)];
        string[][] close = [.. cases.Select(result =>
        {
            var best = singles.Select(method => result.Power[method].Value).DefaultIfEmpty().Max();
            return methods.Where(method => result.Power[method].Value >= (CloseShare * best) - 1e-12).ToArray();
        })];
        Methods = [.. methods
            .Select(method => new MethodSummary(
                method,
                Estimate.Mean([.. cases.Select(result => result.Power[method])]),
                Estimate.Mean([.. cases.Select(result => result.TypeIError[method])]),
                close.Average(winners => winners.Contains(method) ? 1 : 0)))
            .OrderByDescending(summary => summary.MeanPower.Value)];
        SmallestCovers = singles.Length == 0
            ? []
            : SetCover.Smallest([.. close.Select(winners => winners.Intersect(singles).ToArray())]);
    }

    /// <summary>Each case's results.</summary>
    public IReadOnlyList<CaseResult> Cases { get; }

    /// <summary>The methods that applied to every case, the most powerful first.</summary>
    public IReadOnlyList<MethodSummary> Methods { get; }

    /// <summary>All the smallest sets of single methods of which one is close to the best in every case.</summary>
    public IReadOnlyList<IReadOnlyList<string>> SmallestCovers { get; }

    /// <summary>One method's summary.</summary>
    public MethodSummary this[string method] =>
        Methods.FirstOrDefault(summary => summary.Method.Equals(method, StringComparison.OrdinalIgnoreCase))
        ?? throw new KeyNotFoundException($"the study has no method '{method}'");

    /// <summary>The default test's mean power less a method's. Both saw the same data, so the error is that of paired runs.</summary>
    public Estimate LeadOver(string method) => Estimate.Mean([.. Cases.Select(result => result.Leads[this[method].Method])]);
}
