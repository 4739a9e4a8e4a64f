using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using GofStream.Ingest;
using GofStream.Stats;

namespace GofStream.Cli.Testing;

/// <summary>The options of <c>test</c>, and which of them go together.</summary>
internal sealed partial class TestCommandOptions
{
    private const double DefaultAlpha = 0.01;

    private static readonly TestOptions Defaults = new();

    private readonly ReadFileOptions reading = new();
    private readonly EventOptions events = new();
    private readonly Argument<string> data =
        new("data") { Description = "A histogram or events in any format; file:name picks one of several, - is standard input" };
    private readonly Option<string> reference = Text("--reference", "file", "Good data to compare with (two-sample tests)");
    private readonly Option<string> model = Text(
        "--model", "model", "uniform, a file, or a description in braces (goodness-of-fit tests)");
    private readonly Option<string> methods = Text(
        "--methods", "KS,AD|all", "The methods to combine [default: a set that needs no choice]");
    private readonly NumberOption<int> replicates =
        new("--replicates", $"Exactly this many replicates [default: up to {Defaults.MaxReplicates}, stopping early]", 1);
    private readonly NumberOption<long> seed = new("--seed", "The same seed gives the same result [default: 0]", long.MinValue);
    private readonly NumberOption<int> threads = new("--threads", "The most threads to use [default: one for each core]", 1);
    private readonly ChoiceOption<Resolutions> resolutions =
        new("--resolutions", "Coarser grids too, or the given grid alone [default: pyramid]");
    private readonly ChoiceOption<SampleSize> sampleSize =
        new("--sample-size", "What the number of entries says [default: poisson]");
    private readonly NumberOption<double> rate =
        new("--rate", "The entries expected per unit of exposure; adds the Rate test", 0);
    private readonly NumberOption<double> exposure =
        new("--exposure", "The data's exposure [default: that of its batches, or 1]", 0);
    private readonly NumberOption<double> tolerance =
        new("--tolerance", "How far a good cell may differ beyond noise, such as 0.02", 0, 1);
    private readonly Option<string[]> mask =
        new("--mask") { Description = "Cells to leave out, by bin from 0; may be repeated", HelpName = "55-59,10-14" };
    private readonly NumberOption<double> alpha =
        new("--alpha", $"The p-value up to which the outcome is drift [default: {DefaultAlpha}]", 0, 1);
    private readonly Option<bool> unbinned =
        new("--unbinned") { Description = "Test events as points, in any number of dimensions" };
    private readonly Option<bool> hybrid =
        new("--hybrid") { Description = "Test points against a sample drawn from the model; implies --unbinned" };
    private readonly NumberOption<double> hybridFactor =
        new("--hybrid-factor", $"The size of that sample over the data's [default: {Defaults.HybridFactor}]", 0);
    private readonly NumberOption<int> maxPoints =
        new("--max-points", $"Larger samples of points are sampled down [default: {Defaults.MaxPoints} for named methods]", 2);
    private readonly Option<bool> json = new("--json") { Description = "Print the verdict as one line of JSON" };
    private readonly Option<string> plot = Text("--plot", "file.png", "Draw the data, what was expected, and where they differ");
    private readonly Option<bool> failOnDrift =
        new("--fail-on-drift") { Description = "Exit with status 1 where the outcome is drift, or there are no data" };

    public void AddTo(Command command)
    {
        command.Arguments.Add(data);
        Option[] all =
        [
            reference, model, json, plot, failOnDrift, alpha, methods, replicates, seed, threads, resolutions, sampleSize,
            rate, exposure, tolerance, mask, unbinned, hybrid, hybridFactor, maxPoints,
        ];
        Array.ForEach(all, command.Options.Add);
        events.AddTo(command);
        reading.AddTo(command);
    }

    public TestRequest Read(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var choice = events.Read(parsed);
        var isHybrid = parsed.GetValue(hybrid) || parsed.GetValue(hybridFactor) is not null;
        var isUnbinned = parsed.GetValue(unbinned) || isHybrid;
        if (Conflict(parsed, choice, isUnbinned, isHybrid) is { } conflict)
        {
            throw new InputException(conflict);
        }

        var limited = parsed.GetValue(maxPoints) is { } most ? new TestOptions { MaxPoints = most } : Defaults;
        return new TestRequest
        {
            Data = parsed.GetRequiredValue(data),
            Reference = parsed.GetValue(reference),
            Model = parsed.GetValue(model),
            Reading = reading.Read(parsed, terminal) with
            {
                PreferEvents = isUnbinned || choice.HasNumberedColumns,
                Columns = choice.Columns,
                Cancellation = cancellation,
            },
            Events = choice,
            IsUnbinned = isUnbinned,
            IsHybrid = isHybrid,
            Rate = parsed.GetValue(rate),
            Exposure = parsed.GetValue(exposure),
            Alpha = parsed.GetValue(alpha) ?? DefaultAlpha,
            Json = parsed.GetValue(json),
            FailOnDrift = parsed.GetValue(failOnDrift),
            Plot = parsed.GetValue(plot),
            Options = limited with
            {
                Methods = parsed.GetValue(methods)?.Split(
                    ',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                Replicates = parsed.GetValue(replicates),
                Seed = parsed.GetValue(seed) ?? Defaults.Seed,
                Threads = parsed.GetValue(threads),
                Resolutions = parsed.GetValue(resolutions) ?? Defaults.Resolutions,
                SampleSize = parsed.GetValue(sampleSize) ?? Defaults.SampleSize,
                Tolerance = parsed.GetValue(tolerance) is > 0 and var spread ? new Tolerance(spread) : null,
                Mask = [.. (parsed.GetValue(mask) ?? []).Select(ReadBlock)],
                HybridFactor = parsed.GetValue(hybridFactor) ?? Defaults.HybridFactor,
                Cancellation = cancellation,
            },
        };
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static CellBlock ReadBlock(string text)
    {
        var match = Block().Match(text);
        int Bin(string group, string otherwise) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture)
                : otherwise == "" ? 0
                : Bin(otherwise, "");
        return match.Success
            ? new CellBlock(Bin("x0", ""), Bin("x1", "x0"), Bin("y0", ""), Bin("y1", "y0"))
            : throw new InputException(
                $"--mask takes bins along x and along y, as in 55-59,10-14 or 60,12, not {Names.Quote(text)}");
    }

    private string? Conflict(ParseResult parsed, EventChoice choice, bool isUnbinned, bool isHybrid)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
        var forHistograms = choice.Bins.Count > 0 ? "--bins"
            : choice.Ranges.Count > 0 ? "--range"
            : new Option[] { tolerance, mask, plot }.FirstOrDefault(Has)?.Name;
        return (Has(reference), Has(model)) switch
        {
            (false, false) => "say what to test against: --reference FILE, --model FILE or --model uniform",
            (true, true) => "pass one of --reference and --model, not both",
            (true, _) when isHybrid => "a hybrid test draws its reference from a model; pass --model, or leave out --hybrid",
            _ when isUnbinned && forHistograms is not null =>
                $"{forHistograms} is for histograms; leave out either it or --unbinned",
            _ when !isUnbinned && Has(maxPoints) => "--max-points is for points; add --unbinned",
            _ when Has(exposure) && !Has(rate) => "--exposure only matters to the Rate test; add --rate",
            _ when Has(rate) && parsed.GetValue(sampleSize) == SampleSize.Fixed =>
                "a fixed sample size has no Rate test; leave out --rate or --sample-size",
            _ when parsed.GetValue(data) == "-" && parsed.GetValue(reference) == "-" =>
                "standard input can be the data or the reference, not both",
            _ when parsed.GetValue(plot) is { } path && !path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) =>
                "--plot writes PNG; end the name with .png",
            _ => null,
        };
    }

    [GeneratedRegex(@"^(?<x0>[0-9]{1,8})(?:[-–:](?<x1>[0-9]{1,8}))?(?:,\s*(?<y0>[0-9]{1,8})(?:[-–:](?<y1>[0-9]{1,8}))?)?$")]
    private static partial Regex Block();
}
