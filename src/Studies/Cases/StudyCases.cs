using System.Globalization;
using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>The built-in cases.</summary>
public static class StudyCases
{
    /// <summary>The plain cases of W. Rolke's study, in its order: 30 for goodness of fit and 34 for two samples.</summary>
    public static IReadOnlyList<StudyCase> Paper(Problem problem) => problem == Problem.Fit ? FitCases.All : TwoSampleCases.All;

    /// <summary>Faults and changes of shape that the paper does not have. Their numbers follow on from the paper's.</summary>
    public static IReadOnlyList<StudyCase> Further(Problem problem) =>
        problem == Problem.Fit ? FurtherCases.Fit : FurtherCases.TwoSample;

    /// <summary>Waves, spots and bands whose place and width were drawn by lot. Their numbers follow the further ones.</summary>
    public static IReadOnlyList<StudyCase> Random(Problem problem) => problem == Problem.Fit ? RandomCases.Fit : RandomCases.TwoSample;

    /// <summary>The paper's 30 goodness-of-fit cases with estimated parameters. Their numbers are the paper's plus 100.</summary>
    public static IReadOnlyList<StudyCase> Estimated => EstimatedCases.All;

    /// <summary>
    /// The paper's cases in five dimensions: 30 for goodness of fit and 16 for two samples. Their numbers are the paper's plus 200.
    /// </summary>
    public static IReadOnlyList<StudyCase> FiveDimensional(Problem problem) =>
        problem == Problem.Fit ? FiveDimensionalCases.Fit : FiveDimensionalCases.TwoSample;

    /// <summary>
    /// Cases by number from 1 (<c>15</c>), range (<c>5-10</c>), name, or group: <c>paper</c>, <c>further</c>, <c>random</c>,
    /// <c>all</c> for those three, <c>estimated</c> or <c>5d</c>.
    /// </summary>
    public static IReadOnlyList<StudyCase> Select(Problem problem, IEnumerable<string> selectors) =>
        [.. selectors.SelectMany(selector => Select(problem, selector.Trim())).Distinct()];

    /// <summary>The number of a built-in case, or null for any other.</summary>
    public static int? NumberOf(Problem problem, StudyCase studyCase) => Series(problem)
        .Select(series => Array.IndexOf(series.Cases, studyCase) is >= 0 and var index ? series.First + index : (int?)null)
        .FirstOrDefault(number => number is not null);

    private static StudyCase[] Plain(Problem problem) => [.. Paper(problem), .. Further(problem), .. Random(problem)];

    /// <summary>The runs of cases with consecutive numbers.</summary>
    private static (int First, StudyCase[] Cases)[] Series(Problem problem) => problem == Problem.Fit
        ? [(1, Plain(problem)), (101, [.. Estimated]), (201, [.. FiveDimensional(problem)])]
        : [(1, Plain(problem)), (235, [.. FiveDimensional(problem)])];

    private static IReadOnlyList<StudyCase> Select(Problem problem, string selector) => selector.ToLowerInvariant() switch
    {
        "paper" => Paper(problem),
        "further" => Further(problem),
        "random" => Random(problem),
        "all" => Plain(problem),
        "5d" => FiveDimensional(problem),
        "estimated" when problem == Problem.Fit => Estimated,
        "estimated" => throw new RefusalException("two samples have no parameters to estimate; choose the goodness-of-fit problem"),
        _ => ByNameOrNumber(Series(problem), selector),
    };

    private static StudyCase[] ByNameOrNumber((int First, StudyCase[] Cases)[] series, string selector)
    {
        int[] ends =
            [.. selector.Split('-', '–').Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out var n) ? n : 0)];
        foreach (var (first, cases) in series)
        {
            if (Array.Find(cases, known => known.Name.Equals(selector, StringComparison.OrdinalIgnoreCase)) is { } named)
            {
                return [named];
            }

            if (ends.Length <= 2 && ends[0] >= first && ends[0] <= ends[^1] && ends[^1] < first + cases.Length)
            {
                return cases[(ends[0] - first)..(ends[^1] - first + 1)];
            }
        }

        var numbers = string.Join(", ", series.Select(run => $"{run.First} to {run.First + run.Cases.Length - 1}"));
        throw new RefusalException(
            $"there is no case '{selector}'; give {numbers}, a range such as 5-10, a name, paper, further, random, all, estimated or 5d");
    }
}
