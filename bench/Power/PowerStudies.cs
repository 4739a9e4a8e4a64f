using System.CommandLine;
using System.Diagnostics;
using GofStream.Studies;

namespace GofStream.Bench;

/// <summary>The long power studies: every method's mean power and type I error, and the default test's lead over it.</summary>
internal static class PowerStudies
{
    public static Command Create()
    {
        var names = new Argument<string[]>("studies") { Description = "The studies to run. Default: all." }
            .AcceptOnlyFromAmong([.. LongStudy.All.Select(study => study.Name)]);
        var effort = new Option<double>("--effort") { Description = "A factor on the runs of each study.", DefaultValueFactory = _ => 1 };
        var threads = new Option<int?>("--threads") { Description = "The most threads to use. Default: one for each core." };
        var published = new Option<DirectoryInfo>("--published") { Description = "A folder with the published tables, as CSV." }
            .AcceptExistingOnly();
        var csv = new Option<DirectoryInfo>("--csv") { Description = "A folder for each study's results by case." }.AcceptExistingOnly();
        var command = new Command("power", "The power studies, with their errors") { names, effort, threads, published, csv };
        command.SetAction(parsed =>
        {
            var missed = false;
            foreach (var study in Named(parsed.GetValue(names)))
            {
                var options = study.Options(parsed.GetValue(effort)) with { Threads = parsed.GetValue(threads) };
                missed |= !Run(study, options, parsed.GetValue(published), parsed.GetValue(csv));
            }

            return missed ? 1 : 0;
        });
        return command;
    }

    private static IEnumerable<LongStudy> Named(string[]? names) =>
        names is null or [] ? LongStudy.All : names.Select(name => LongStudy.All.Single(study => study.Name == name));

    /// <summary>Prints a study, and says whether every method held its level.</summary>
    private static bool Run(LongStudy study, StudyOptions options, DirectoryInfo? published, DirectoryInfo? csv)
    {
        var clock = Stopwatch.StartNew();
        var result = PowerStudy.Run(options);
        Console.WriteLine(
            $"## {study.Name}\n\n{result.Cases.Count} cases, each with {options.Runs} runs and {options.NullRuns} null runs, "
            + $"in {clock.Elapsed.TotalSeconds:0} s. Figures are percentages, with standard errors.\n");
        PrintMethods(result, published is null ? null : study.Published?.Compare(published, study.Problem, result));

        var best = result.Methods.First(summary => study.IsThePapers(summary.Method)).Method;
        Console.WriteLine($"\nThe default test leads {best}, the best of the paper's methods, by {Percent(result.LeadOver(best))}.");
        Console.WriteLine($"Smallest covers: {string.Join("; ", result.SmallestCovers.Select(cover => string.Join(", ", cover)))}.\n");
        if (csv is not null)
        {
            File.WriteAllLines(Path.Combine(csv.FullName, $"{study.Name}.csv"), ByCase(study.Problem, result));
        }

        // Some 300 rates are checked, so 3 errors would often fail by chance.
        return result.Methods.All(summary => summary.TypeIError.Value <= PowerStudy.Level + (4 * NullError(options, summary)));
    }

    /// <summary>A short study may see no rejection at all, and then estimates its error as 0.</summary>
    private static double NullError(StudyOptions options, MethodSummary summary) => Math.Max(
        summary.TypeIError.Error, Math.Sqrt(PowerStudy.Level * (1 - PowerStudy.Level) / (options.NullRuns!.Value * options.Cases!.Count)));

    private static void PrintMethods(StudyResult result, Dictionary<string, (double Here, double There)>? compared)
    {
        Console.WriteLine("| Method | Mean power | The default's lead | Type I error | Close to best | Compared: here | Published |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var summary in result.Methods)
        {
            var lead = summary.Method == StudyResult.Combined ? "" : Percent(result.LeadOver(summary.Method));
            var comparison = compared is not null && compared.TryGetValue(summary.Method, out var means)
                ? $"{100 * means.Here:0.0} | {100 * means.There:0.0}"
                : "|";
            Console.WriteLine(
                $"| {summary.Method} | {Percent(summary.MeanPower)} | {lead} | {Percent(summary.TypeIError)} "
                + $"| {100 * summary.CloseToBest:0} | {comparison} |");
        }
    }

    private static IEnumerable<string> ByCase(Problem problem, StudyResult result) =>
    [
        "number,case,method,power,typeIError",
        .. from found in result.Cases
           from method in found.Power.Keys
           select $"{StudyCases.NumberOf(problem, found.Case)},{found.Case.Name},{method},"
               + $"{found.Power[method].Value:0.####},{found.TypeIError[method].Value:0.####}",
    ];

    private static string Percent(Estimate estimate) => $"{100 * estimate.Value:0.0} ± {100 * estimate.Error:0.0}";
}
