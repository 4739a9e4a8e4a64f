using GofStream.Contracts;
using GofStream.Ingest;
using GofStream.Monitor;
using GofStream.Stats;
using GofStream.Stats.Measured;

namespace GofStream.Cli.Testing;

/// <summary>What a test found.</summary>
/// <param name="Options">The options that it ran with.</param>
/// <param name="Result">Null where there was nothing to test.</param>
/// <param name="Verdict">The same as a message.</param>
/// <param name="IsDrift">Whether the shape or the rate differs.</param>
/// <param name="Sentence">The verdict in one line.</param>
internal sealed record Finding(TestOptions Options, TestResult? Result, Verdict Verdict, bool IsDrift, string Sentence)
{
    public static Finding Of(TestProblem problem, TestRequest request, double? exposure)
    {
        var options =
            request.Options with { Mask = problem.Mask, ExpectedEntries = request.Rate * (request.Exposure ?? exposure ?? 1) };
        try
        {
            return problem.Entries == 0 ? OfNoData(problem, options, request.Alpha) : OfResult(problem, options, request.Alpha);
        }
        catch (RefusalException refusal)
        {
            throw new InputException(refusal.Message, cause: refusal);
        }
    }

    private static Finding OfNoData(TestProblem problem, TestOptions options, double alpha)
    {
        var rate = options.ExpectedEntries is { } expected ? RateTest.Poisson(0, expected) : null;
        var verdict = new Verdict
        {
            Entries = 0,
            Outcome = Outcome.NoData,
            Level = rate is null ? null : alpha,
            Rate = rate is null ? null : new RateVerdict(rate.Observed, rate.Expected, rate.PValue),
            Notes = problem.Notes.Count > 0 ? problem.Notes : null,
        };
        var sentence =
            "No data: there are no entries to "
            + $"test{(rate is null ? "" : $", where {Figures.Amount(rate.Expected)} were expected")}.";
        return new Finding(options, null, verdict, rate?.PValue <= alpha, sentence);
    }

    private static Finding OfResult(TestProblem problem, TestOptions options, double alpha)
    {
        var result = problem.Reference!.Test(problem.Data, options);

        // Two tests share the level, so that good data are still called drift no more often than it says.
        var level = result.Rate is null ? alpha : alpha / 2;
        var shapeDiffers = result.PValue <= level;
        var rateDiffers = result.Rate?.PValue <= level;
        string[] tooFew = !shapeDiffers && options.Replicates is { } replicates && 1.0 / (replicates + 1) > level
            ? [$"{replicates} replicates cannot count a p-value down to {level}; use more, or raise --alpha."]
            : [];
        result = result with { Notes = [.. problem.Notes, .. result.Notes, .. tooFew] };
        var tested = problem.Data is MeasuredData { Histogram: var measured and not WeightedHistogram } ? measured.Quantity : "shape";
        var shape = shapeDiffers && SubjectOffTheMap(result) is { } subject
            ? $"{subject} from the {problem.Against} (p = {Figures.PValue(result.PValue)})"
            : $"the {tested} {(shapeDiffers ? "differs from" : "agrees with")} the {problem.Against} (p = {Figures.PValue(result.PValue)})";
        var where = shapeDiffers && result.Regions is [var region, ..]
            ? $", most at {Figures.Of(region.Block, problem.Grid)}, with {ContentOf(region)}"
            : "";
        var rate = result.Rate is { } total
            ? $"; the rate {(!rateDiffers ? "agrees" : total.Observed > total.Expected ? "is too high" : "is too low")} (p = "
                + $"{Figures.PValue(total.PValue)})"
            : "";
        var doubt = result.RestsOnNothing && !shapeDiffers ? ", but that rests on nothing, as the note says" : "";
        var isDrift = shapeDiffers || rateDiffers;
        var verdict = Verdicts.From(result, isDrift ? Outcome.Drift : Outcome.Compatible, problem.Grid) with { Level = level };
        return new Finding(options, result, verdict, isDrift, $"{(isDrift ? "Drift" : "Compatible")}: {shape}{doubt}{where}{rate}.");
    }

    private static string ContentOf(Region region) => region.Value is { } value
        ? $"{Figures.Number(value.Observed)} where {Figures.Number(value.Expected)} was expected"
        : $"{region.Observed:N0} entries where {Figures.Amount(region.Expected)} were expected";

    // Null where the cells themselves differ.
    private static string? SubjectOffTheMap(TestResult result) =>
        result.Regions.Count > 0 ? null : result.Tests.MinBy(test => test.PValue)?.Method switch
        {
            MissingShare.Method => "the share of events without a value differs",
            "Outside" or "Sides" => "the entries off the axes differ",
            _ => null,
        };
}
