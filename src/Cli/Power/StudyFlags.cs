using System.CommandLine;
using GofStream.Ingest;
using GofStream.Studies;

namespace GofStream.Cli.Power;

/// <summary>The options of a power study on the built-in cases.</summary>
internal sealed class StudyFlags
{
    private readonly ChoiceOption<Problem> problem = new("--problem", "Data against a model, or a second sample. [default: fit]");

    private readonly Option<string> cases = new("--cases")
    {
        Description = "Numbers, ranges or names, as in 1,5-10; or paper, further or random (both outside the paper), or all of those; "
            + "or the paper's estimated, or its 5d with --unbinned.",
        DefaultValueFactory = _ => "paper",
    };

    private readonly Option<string> methods = new("--methods")
    {
        Description =
            "The methods to rank beside the default combined test, as in KS,AD; or all; or combined for that test alone.",
        DefaultValueFactory = _ => "all",
    };

    private readonly Option<string?> bins = new("--bins") { Description = "The bins along each axis. [default: 5]" };

    private readonly Option<bool> unbinned = new("--unbinned") { Description = "Test the points as they are." };

    private readonly Option<bool> hybrid = new("--hybrid") { Description = "Test them against a sample drawn from the model." };

    private readonly NumberOption<double> factor = new("--hybrid-factor", "That sample's size over the data's. [default: 5]", 0);

    private readonly NumberOption<int> nullRuns = new("--null-runs", "The data sets without the change. [default: as --runs]", 1);

    private readonly NumberOption<int> threads = new("--threads", "The most threads to use. [default: one for each core]", 1);

    public NumberOption<int> Runs { get; } = new("--runs", "The data sets of each case. [default: 1000]", 1);

    public Option<long> Seed { get; } = new("--seed") { Description = "The same seed gives the same result." };

    public Option<bool> Json { get; } = new("--json") { Description = "Print JSON in place of the tables." };

    public Option<string?> Csv { get; } =
        new("--csv") { Description = "Write every case and method to this file.", HelpName = "file" };

    public Option<string?> Plot { get; } =
        new("--plot") { Description = "Draw the powers into this PNG file.", HelpName = "file" };

    public static string NameOf(Problem problem) => problem == Problem.Fit ? "fit" : "two-sample";

    public void AddTo(Command command)
    {
        Option[] all = [problem, cases, methods, bins, unbinned, hybrid, factor, Runs, nullRuns, Seed, threads, Json, Csv, Plot];
        foreach (var option in all)
        {
            command.Options.Add(option);
        }
    }

    public StudyOptions Read(ParseResult parsed)
    {
        var defaults = new StudyOptions();
        var kind = parsed.GetValue(problem) ?? Problem.Fit;
        var form = parsed.GetValue(hybrid) || parsed.GetValue(factor) is not null ? StudyForm.Hybrid
            : parsed.GetValue(unbinned) ? StudyForm.Unbinned
            : StudyForm.Binned;
        if (form != StudyForm.Binned && parsed.GetValue(bins) is not null)
        {
            throw new InputException("--bins does not go with --unbinned or --hybrid; leave one out");
        }

        return new StudyOptions
        {
            Problem = kind,
            Form = form,
            Cases = StudyCases.Select(kind, Split(parsed.GetValue(cases))),
            Methods = [.. Split(parsed.GetValue(methods)).Except([StudyResult.Combined], StringComparer.OrdinalIgnoreCase)],
            Bins = parsed.GetValue(bins) is { } text ? ReadBins(text) : defaults.Bins,
            HybridFactor = parsed.GetValue(factor) ?? defaults.HybridFactor,
            Runs = parsed.GetValue(Runs) ?? defaults.Runs,
            NullRuns = parsed.GetValue(nullRuns),
            Seed = parsed.GetValue(Seed),
            Threads = parsed.GetValue(threads),
        };
    }

    private static string[] Split(string? list) =>
        (list ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static int ReadBins(string text) =>
        text.Split('x', '×', ',') is { Length: <= 2 } sides && sides[0] == sides[^1] && int.TryParse(sides[0], out var side)
            ? side
            : throw new InputException($"--bins {text}: the cases use square grids; give one number, such as 20");
}
