using System.Globalization;
using GofStream.Stats;

namespace GofStream.Studies;

/// <summary>The built-in cases, all in two dimensions.</summary>
public static class StudyCases
{
    /// <summary>The cases of W. Rolke's study, in its order: 30 for goodness of fit and 34 for two samples.</summary>
    public static IReadOnlyList<StudyCase> Paper(Problem problem) => problem == Problem.Fit ? FitCases.All : TwoSampleCases.All;

    /// <summary>Faults and changes of shape that the paper does not have. Their numbers follow on from the paper's.</summary>
    public static IReadOnlyList<StudyCase> Further(Problem problem) =>
        problem == Problem.Fit ? FurtherCases.Fit : FurtherCases.TwoSample;

    /// <summary>Waves, spots and bands whose place and width were drawn by lot. Their numbers come last.</summary>
    public static IReadOnlyList<StudyCase> Random(Problem problem) => problem == Problem.Fit ? RandomCases.Fit : RandomCases.TwoSample;

    /// <summary>
    /// Cases by number from 1 (<c>15</c>), range (<c>5-10</c>), name, or <c>paper</c>, <c>further</c>, <c>random</c> or <c>all</c>.
    /// </summary>
    public static IReadOnlyList<StudyCase> Select(Problem problem, IEnumerable<string> selectors) =>
        [.. selectors.SelectMany(selector => Select(problem, selector.Trim())).Distinct()];

    /// <summary>The number of a built-in case, or null for any other.</summary>
    public static int? NumberOf(Problem problem, StudyCase studyCase) =>
        Array.IndexOf(All(problem), studyCase) is >= 0 and var index ? index + 1 : null;

    private static StudyCase[] All(Problem problem) => [.. Paper(problem), .. Further(problem), .. Random(problem)];

    private static IReadOnlyList<StudyCase> Select(Problem problem, string selector)
    {
        var all = All(problem);
        if (Array.Find(all, known => known.Name.Equals(selector, StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return [named];
        }

        int[] ends =
            [.. selector.Split('-', '–').Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out var n) ? n : 0)];
        return selector.ToLowerInvariant() switch
        {
            "paper" => Paper(problem),
            "further" => Further(problem),
            "random" => Random(problem),
            "all" => all,
            _ when ends.Length <= 2 && ends[0] >= 1 && ends[0] <= ends[^1] && ends[^1] <= all.Length =>
                all[(ends[0] - 1)..ends[^1]],
            _ => throw new RefusalException(
                $"there is no case '{selector}'; give 1 to {all.Length}, a range such as 5-10, a name, paper, further, random or all"),
        };
    }
}
